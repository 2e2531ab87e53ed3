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
        state = Read(path) ?? Begun(repository, examined);
    }

    public SavedConversation State
    {
        get
        {
            lock (turn)
            {
                if (!isClosed && Read(path) is { } saved && !KeepsOwnQuestions(saved))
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
            Keep(change(State));
            return state;
        }
    }

    /// <summary>Makes the change only if the state is still fit for it.</summary>
    public bool TryUpdate(Func<SavedConversation, bool> isFit, Func<SavedConversation, SavedConversation> change)
    {
        lock (turn)
        {
            var now = State;
            if (!isFit(now))
            {
                return false;
            }

            Keep(change(now));
            return true;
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

    // An amend gives the change another digest, and the developer still knows what a debrief or a reply has told them.
    private static SavedConversation Begun(Repository repository, Examined examined)
    {
        var begun = SavedConversation.Empty(examined);
        foreach (var other in StoredJson.FilesIn(FolderOf(repository)).OrderBy(File.GetLastWriteTimeUtc))
        {
            if (Read(other) is { Told.Count: > 0 } earlier && earlier.Examined.IsSameWorkAs(examined))
            {
                begun = begun.CarryingOn(earlier);
            }
        }

        return begun;
    }

    private static string FolderOf(Repository repository) => Path.Combine(repository.StoreDirectory, Repository.ConversationsFolder);

    private static string PathOf(Repository repository, string digest) => Path.Combine(FolderOf(repository), digest + ".json");

    private static SavedConversation? Read(string path) =>
        StoredJson.Read(path, Shape) is { Version: SavedConversation.CurrentVersion } saved ? saved : null;

    // If another process has merely started over, answers typed here still belong to the questions shown here.
    // Once it has given a debrief or a reply, the answers to these may be out.
    private bool KeepsOwnQuestions(SavedConversation saved) =>
        saved.Attempt != state.Attempt && state is { Open.Count: > 0, IsAhead: false } && !saved.HasToldMoreThan(state);

    private void Keep(SavedConversation changed)
    {
        if (!isClosed)
        {
            StoredJson.Write(path, changed, Shape);
        }

        state = changed;
    }
}
