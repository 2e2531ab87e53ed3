using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Pushback.Core.Git;
using Pushback.Core.Storage;

namespace Pushback.Examination.Conversation;

/// <summary>Keeps one conversation on disk. Threads share it, and <c>explain</c> may change it from another process.</summary>
internal sealed class ConversationFile
{
    private static readonly JsonTypeInfo<SavedConversation> Shape =
        (JsonTypeInfo<SavedConversation>)
            new JsonSerializerOptions(JsonSerializerOptions.Default)
            {
                PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
                RespectNullableAnnotations = true,
                RespectRequiredConstructorParameters = true,
                Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
            }.GetTypeInfo(typeof(SavedConversation));

    private readonly Lock turn = new();
    private readonly string path;
    private SavedConversation state;
    private bool isClosed;

    public ConversationFile(Repository repository, string digest, Examined examined)
    {
        path = PathOf(repository, digest);
        state = Read(path) ?? SavedConversation.Empty(examined);
    }

    public SavedConversation State
    {
        get
        {
            lock (turn)
            {
                // If another process has started over, answers typed here still belong to the questions shown here.
                if (!isClosed && Read(path) is { } saved && (saved.Attempt == state.Attempt || state.Open.Count == 0))
                {
                    state = saved;
                }

                return state;
            }
        }
    }

    public static SavedConversation? Find(Repository repository, string digest) => Read(PathOf(repository, digest));

    public static IEnumerable<SavedConversation> All(Repository repository) =>
        StoredJson.FilesIn(FolderOf(repository)).Select(Read).OfType<SavedConversation>();

    public SavedConversation Update(Func<SavedConversation, SavedConversation> change)
    {
        lock (turn)
        {
            var changed = change(State);
            if (!isClosed)
            {
                StoredJson.Write(path, changed, Shape);
            }

            state = changed;
            return state;
        }
    }

    /// <summary>After a pass. A model call that is still under way will not bring the file back.</summary>
    public void Close()
    {
        lock (turn)
        {
            state = state.Restarted();
            isClosed = true;
            File.Delete(path);
        }
    }

    private static string FolderOf(Repository repository) => Path.Combine(repository.StoreDirectory, Repository.ConversationsFolder);

    private static string PathOf(Repository repository, string digest) => Path.Combine(FolderOf(repository), digest + ".json");

    private static SavedConversation? Read(string path) =>
        StoredJson.Read(path, Shape) is { Version: SavedConversation.CurrentVersion } saved ? saved : null;
}
