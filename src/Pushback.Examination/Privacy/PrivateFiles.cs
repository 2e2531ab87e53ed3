using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Policy;

namespace Pushback.Examination.Privacy;

/// <summary>The files whose content is never shown to an examiner or an agent: only that they changed. It holds for one call.</summary>
internal sealed class PrivateFiles
{
    private static readonly PathPatterns Always = new([
        ".env",
        ".env.*",
        "*.env",
        ".envrc",
        ".dev.vars",
        "*.pem",
        "*.key",
        "*.p8",
        "*.p12",
        "*.pfx",
        "*.jks",
        "*.keystore",
        "*.ppk",
        "*.snk",
        "*.kdbx",
        "id_rsa*",
        "id_dsa*",
        "id_ecdsa*",
        "id_ed25519*",
        ".npmrc",
        ".pypirc",
        ".netrc",
        "_netrc",
        ".pgpass",
        ".htpasswd",
        ".git-credentials",
        "credentials",
        "credentials.json",
        "service-account*.json",
        "kubeconfig",
        "secrets.json",
        "secrets.y*ml",
        "secrets.toml",
        "*.secret",
        "*.secrets",
        "*.tfvars",
        "*.tfstate",
        "*.tfstate.*",
        "*.publishsettings",
        ".ssh/",
        ".aws/",
    ]);

    private readonly List<PathPatterns> lists;
    private readonly HashSet<string> renamed = [];

    private PrivateFiles(List<PathPatterns> lists) => this.lists = lists;

    /// <summary>Differs whenever the team's patterns do.</summary>
    public string Fingerprint => string.Join("\n\n", lists.Select(list => string.Join('\n', list.Patterns)).Distinct().Order());

    /// <param name="commits">Those that make up the change, newest first.</param>
    /// <param name="boundary">Those that it builds on.</param>
    public static PrivateFiles Read(
        Repository repository,
        Change change,
        TeamPolicy policy,
        IReadOnlyList<string> commits,
        IReadOnlyList<string> boundary
    )
    {
        var copies = PolicyCopies.PrivateLists(repository, [change.TipTree, change.BaseTree, .. commits, .. boundary]);
        var files = new PrivateFiles([.. policy.PrivateLists, .. copies]);
        files.FollowContent(change);
        files.Follow(Renames.In(repository, change, commits, boundary));
        return files;
    }

    public bool Hides(string path) =>
        renamed.Contains(path) || Always.Matches(path.ToLowerInvariant()) || lists.Exists(list => list.Matches(path));

    public bool Hides(FileChange file) => Hides(file.Path) || Hides(file.OldPath);

    // Git sees no rename in a move onto a name that was taken, or from one that is used again.
    private void FollowContent(Change change)
    {
        var gone = change.Files.Where(file => file.Removed > 0 && Hides(file)).Select(file => file.OldBlob).ToHashSet();
        renamed.UnionWith(change.Files.Where(file => gone.Contains(file.NewBlob)).Select(file => file.Path));
    }

    // A file that is private under one of its names is private under all of them.
    private void Follow(List<Rename> renames)
    {
        var others = renames.Concat(renames.Select(each => new Rename(each.To, each.From))).ToLookup(each => each.From, each => each.To);
        var waiting = new Queue<string>(others.Select(names => names.Key).Where(Hides));
        while (waiting.TryDequeue(out var path))
        {
            foreach (var other in others[path].Where(renamed.Add))
            {
                waiting.Enqueue(other);
            }
        }
    }
}
