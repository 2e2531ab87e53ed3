using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Storage;
using Pushback.Examination.Examiners;

namespace Pushback.Examination.Conversation;

/// <summary>The change as it stood when the questions were asked. Whatever is committed later is not part of it.</summary>
/// <param name="Paths">The files that are asked about.</param>
internal sealed record Examined(
    Target Target,
    string? RefName,
    string? Tip,
    string BaseTree,
    string TipTree,
    IReadOnlyList<string> Boundary,
    IReadOnlyList<string> Commits,
    IReadOnlyList<string> Paths
);

/// <summary>An unfinished conversation. It is saved at every step, so an interruption loses nothing.</summary>
/// <param name="Examiner">The kind of examiner that asked.</param>
/// <param name="Open">The questions that await answers. None after a miss.</param>
/// <param name="Asked">The questions of earlier attempts.</param>
/// <param name="IsRelayed">Whether a program has handled any of the answers.</param>
internal sealed record SavedConversation(
    int Version,
    Examined Examined,
    string Examiner,
    IReadOnlyList<Question> Open,
    IReadOnlyDictionary<string, string> Drafts,
    IReadOnlyList<Exchange> Exchanges,
    IReadOnlyList<string> Asked,
    bool IsRelayed
)
{
    public const int CurrentVersion = 1;

    private static readonly JsonTypeInfo<SavedConversation> Shape =
        (JsonTypeInfo<SavedConversation>)
            new JsonSerializerOptions(JsonSerializerOptions.Default)
            {
                PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
                RespectNullableAnnotations = true,
                RespectRequiredConstructorParameters = true,
                Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
            }.GetTypeInfo(typeof(SavedConversation));

    public static string PathFor(Repository repository, string digest) =>
        Path.Combine(repository.StoreDirectory, Repository.ConversationsFolder, digest + ".json");

    public static SavedConversation? Read(string path) => StoredJson.Read(path, Shape) is { Version: CurrentVersion } saved ? saved : null;

    public void Write(string path) => StoredJson.Write(path, this, Shape);
}
