namespace Pushback.Core.Git;

/// <summary>An open repository. It keeps a few git processes running, and is for one thread at a time.</summary>
internal sealed class Repository : IDisposable
{
    /// <summary>The folder of the store that holds unfinished conversations.</summary>
    public const string ConversationsFolder = "conversations";

    private readonly Layout layout;
    private IsolatedGit? isolated;
    private ObjectReader? objects;
    private TreeDiff? diffs;
    private bool? isPartial;

    private Repository(Layout layout, string directory, TimeSpan? timeLimit)
    {
        this.layout = layout;
        Git = GitProgram.In(layout.WorkTree ?? directory, timeLimit);
        History = new History(this);
        Merges = new TreeMerge(this);
        Remotes = new Remotes(this);
    }

    /// <summary>Git with the user's settings, run at the top of the working tree.</summary>
    public GitProgram Git { get; }

    /// <summary>Git with no settings or refs: for results that must be the same on every machine.</summary>
    public GitProgram Isolated => (isolated ??= new IsolatedGit(this)).Git;

    public ObjectReader Objects => objects ??= new ObjectReader(this);

    public TreeDiff Diffs => diffs ??= new TreeDiff(this);

    public History History { get; }

    public TreeMerge Merges { get; }

    public Remotes Remotes { get; }

    /// <summary>Null in a bare repository.</summary>
    public string? WorkTree => layout.WorkTree;

    /// <summary>The git directory of this worktree.</summary>
    public string GitDirectory => layout.GitDirectory;

    /// <summary>The git directory that all worktrees share.</summary>
    public string CommonDirectory => layout.CommonDirectory;

    public string ObjectDirectory => layout.ObjectDirectory;

    public string ObjectFormat => layout.ObjectFormat;

    /// <summary>Where receipts, conversations and snapshots are kept.</summary>
    public string StoreDirectory => Path.Combine(CommonDirectory, "pushback");

    public string ShallowFile => Path.Combine(CommonDirectory, "shallow");

    /// <summary>The commits whose parents a shallow clone lacks.</summary>
    public string[] ShallowCommits => File.Exists(ShallowFile) ? File.ReadAllLines(ShallowFile) : [];

    /// <summary>Whether objects may be missing until git is asked for them.</summary>
    public bool IsPartial =>
        isPartial ??=
            Path.Combine(ObjectDirectory, "pack") is var packs
            && Directory.Exists(packs)
            && Directory.GetFiles(packs, "*.promisor").Length > 0;

    public string EmptyTree =>
        ObjectFormat == "sha256"
            ? "6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321"
            : "4b825dc642cb6eb9a060e54bf8d69288fbee4904";

    public static Repository Open(string directory, TimeSpan? timeLimit = null) =>
        TryOpen(directory, timeLimit)
        ?? throw new PushbackException($"{directory} is not inside a git repository.", "Change to your repository and run this again.");

    /// <summary>Null outside a repository.</summary>
    /// <param name="timeLimit">How long each git command may take.</param>
    public static Repository? TryOpen(string directory, TimeSpan? timeLimit = null) =>
        Layout.Ask(GitProgram.In(directory, timeLimit)) is { } layout ? new Repository(layout, directory, timeLimit) : null;

    /// <summary>The same as <see cref="Open"/>, but quicker where git has already accepted the repository and started a hook in it.</summary>
    public static Repository OpenForHook(string directory) =>
        Layout.Ordinary(directory) is { } layout ? new Repository(layout, directory, null) : Open(directory);

    public string RequireWorkTree() =>
        WorkTree ?? throw new PushbackException("This needs a working tree, and there is none here.", "Run it in a checkout.");

    /// <summary>The commit that a user's revision names, or null.</summary>
    public string? FindCommit(string revision) =>
        Git.Find("rev-parse", "--quiet", "--verify", "--end-of-options", revision) is { } id && ObjectId.IsValid(id)
            ? Objects.Peel(id)
            : null;

    public string ResolveCommit(string revision) =>
        FindCommit(revision)
        ?? throw new PushbackException($"\"{revision}\" is not a commit in this repository.", "Check the name, or fetch it first.");

    /// <summary>The full name of the checked-out branch, or null when HEAD is detached.</summary>
    public string? CurrentBranch()
    {
        // HEAD's own file saves a process. Under reftable it holds only a placeholder.
        var head = File.ReadAllText(Path.Combine(GitDirectory, "HEAD")).TrimEnd('\n', '\r');
        return head.StartsWith("ref: " + RefName.Heads, StringComparison.Ordinal) && !head.EndsWith("/.invalid", StringComparison.Ordinal)
            ? head["ref: ".Length..]
            : Git.Find("symbolic-ref", "--quiet", "HEAD");
    }

    public string? Setting(string key) => Git.Find("config", "--get", key);

    public void Dispose()
    {
        objects?.Dispose();
        diffs?.Dispose();
        isolated?.Dispose();
    }
}
