using Pushback.Core.Storage;

namespace Pushback.Core.Git;

/// <summary>The branch of the base repository that pull requests go into, as last fetched.</summary>
internal sealed record DefaultBranch(string Remote, string Name, string Commit)
{
    private const string Tracking = "refs/remotes/";
    private const string Upstream = "upstream";

    private static readonly string[] UsualNames = ["main", "master", "trunk", "develop"];

    /// <summary>The name to give in a command: "origin/main".</summary>
    public string Revision => Remote + "/" + Name;

    /// <summary>False when the remote itself has said which branch is its default.</summary>
    public bool IsGuess { get; private init; }

    /// <summary>Whether this clone is of a fork, as the name of the base repository's remote tells.</summary>
    public bool IsUpstream => Remote == Upstream;

    /// <summary>Where the name is noted for clones in which git has no <c>origin/HEAD</c>.</summary>
    public static string NotePath(Repository repository) => Path.Combine(repository.StoreDirectory, "default-branch");

    public static void Remember(Repository repository, string name)
    {
        if (Noted(repository) != name)
        {
            AtomicFile.Write(NotePath(repository), name + "\n");
        }
    }

    /// <summary>Works it out from local refs alone. Null when nothing has been fetched or pushed, or nothing tells.</summary>
    /// <param name="remote">The remote being pushed to, which is asked when there is no origin.</param>
    public static DefaultBranch? Find(Repository repository, string? remote = null)
    {
        var noted = Noted(repository);
        string[] names = noted.Length > 0 ? ["HEAD", noted, .. UsualNames] : ["HEAD", .. UsualNames];
        var refs = List(repository, Array.ConvertAll(names, name => Tracking + "*/" + name));

        // A team that keeps its own copy of a project has an upstream too, but that one does not use Pushback.
        var upstream = On(Upstream + "/");
        if (upstream is not null && repository.Objects.Info(upstream.Commit + ":.pushback") is not null)
        {
            return upstream;
        }

        if ((On("origin/") ?? On(remote + "/") ?? upstream ?? On("")) is { } found)
        {
            return found;
        }

        return List(repository, ["--count=2", Tracking]) is [var only] ? only.ToBranch() : null;

        DefaultBranch? On(string prefix)
        {
            foreach (var name in names)
            {
                if (
                    refs.Find(each => each.Name.StartsWith(prefix, StringComparison.Ordinal) && each.Name.Split('/', 2)[1] == name) is
                    { } match
                )
                {
                    return match.ToBranch();
                }
            }

            return null;
        }
    }

    private static string Noted(Repository repository) =>
        File.Exists(NotePath(repository)) ? File.ReadAllText(NotePath(repository)).Trim() : "";

    private static List<TrackingRef> List(Repository repository, string[] patterns)
    {
        var refs = new List<TrackingRef>();
        foreach (var line in repository.Git.Run(["for-each-ref", "--format=%(objectname) %(refname) %(symref)", .. patterns], null).Lines)
        {
            var fields = line.Split(' ');
            var pointsAt = fields[2].StartsWith(Tracking, StringComparison.Ordinal) ? fields[2][Tracking.Length..] : null;
            refs.Add(new TrackingRef(fields[0], fields[1][Tracking.Length..], pointsAt));
        }

        return refs;
    }

    /// <param name="Name">Such as "origin/HEAD".</param>
    /// <param name="PointsAt">For a symbolic ref, such as "origin/main".</param>
    private sealed record TrackingRef(string Commit, string Name, string? PointsAt)
    {
        public DefaultBranch ToBranch()
        {
            var parts = (PointsAt ?? Name).Split('/', 2);
            return new DefaultBranch(parts[0], parts[^1], Commit) { IsGuess = PointsAt is null };
        }
    }
}
