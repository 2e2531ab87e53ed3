using Pushback.Core.Storage;

namespace Pushback.Core.Git;

/// <summary>The branch that pull requests go into, as last fetched.</summary>
internal sealed record DefaultBranch(string Remote, string Name, string Commit)
{
    private const string Tracking = "refs/remotes/";

    private static readonly string[] UsualNames = ["main", "master", "trunk", "develop"];

    /// <summary>The name to give in a command: "origin/main".</summary>
    public string Revision => Remote + "/" + Name;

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
    /// <param name="remote">The remote being pushed to, which is asked first.</param>
    public static DefaultBranch? Find(Repository repository, string? remote = null)
    {
        var noted = Noted(repository);
        string[] names = noted.Length > 0 ? ["HEAD", noted, .. UsualNames] : ["HEAD", .. UsualNames];
        var refs = List(repository, Array.ConvertAll(names, name => Tracking + "*/" + name));
        foreach (var prefix in new[] { remote + "/", "origin/", "upstream/", "" })
        {
            foreach (var name in names)
            {
                if (
                    refs.Find(fields => fields[1].StartsWith(Tracking + prefix, StringComparison.Ordinal) && Split(fields[1])[1] == name) is
                    { } found
                )
                {
                    return From(found);
                }
            }
        }

        return List(repository, ["--count=2", Tracking]) is [var only] ? From(only) : null;
    }

    private static string Noted(Repository repository) =>
        File.Exists(NotePath(repository)) ? File.ReadAllText(NotePath(repository)).Trim() : "";

    private static DefaultBranch From(string[] fields)
    {
        var parts = Split(fields[2].StartsWith(Tracking, StringComparison.Ordinal) ? fields[2] : fields[1]);
        return new DefaultBranch(parts[0], parts[^1], fields[0]);
    }

    private static string[] Split(string trackingRef) => trackingRef[Tracking.Length..].Split('/', 2);

    private static List<string[]> List(Repository repository, string[] patterns) =>
        new List<string>(
            repository.Git.Run(["for-each-ref", "--format=%(objectname) %(refname) %(symref)", .. patterns], null).Lines
        ).ConvertAll(line => line.Split(' '));
}
