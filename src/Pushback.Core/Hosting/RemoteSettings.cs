using Pushback.Core.Git;

namespace Pushback.Core.Hosting;

/// <summary>What git's settings say about remotes, and where each branch is pushed.</summary>
internal sealed class RemoteSettings
{
    private const string UsualRemote = "origin";

    private readonly ILookup<string, string> values;

    public RemoteSettings(Repository repository)
    {
        var listed = repository.Git.Find("config", "-z", "--get-regexp", @"^(remote|branch)\.") ?? "";
        values = listed
            .Split('\0', StringSplitOptions.RemoveEmptyEntries)
            .Select(entry => entry.Split('\n', 2))
            .ToLookup(entry => entry[0], entry => entry[^1]);
        Names =
        [
            .. values
                .Select(setting => setting.Key)
                .Where(key => key.StartsWith("remote.", StringComparison.Ordinal) && key.EndsWith(".url", StringComparison.Ordinal))
                .Where(key => key != "remote.url")
                .Select(key => key["remote.".Length..^".url".Length]),
        ];
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>The remote that <c>gh repo set-default</c> chose for pull requests.</summary>
    public string? ChosenInGitHubCli => Names.FirstOrDefault(name => Last($"remote.{name}.gh-resolved") == "base");

    /// <summary>The address as it is written in the settings. What is not a remote's name is an address already.</summary>
    public string UrlOf(string remote) => values[$"remote.{remote}.url"].FirstOrDefault(remote);

    /// <summary>The name or address of the remote that <c>git push</c> would use for the branch, or for a detached HEAD.</summary>
    public string PushRemoteOf(string? branch)
    {
        string?[] choices = [Last($"branch.{branch}.pushremote"), Last("remote.pushdefault"), Last($"branch.{branch}.remote")];
        if (Array.Find(choices, choice => choice is not (null or ".")) is { } chosen)
        {
            return chosen;
        }

        return Names is [var only] ? only : UsualRemote;
    }

    /// <summary>
    /// Whether a remote-tracking ref would show that the branch has been pushed. None does in a single-branch clone,
    /// or for a branch that <c>gh pr checkout</c> tied to a fork's address or to the pull request's own ref.
    /// </summary>
    public bool TracksPushesOf(string? branch)
    {
        if (
            Last($"branch.{branch}.merge") is { } upstream
            && upstream.StartsWith("refs/", StringComparison.Ordinal)
            && RefName.Branch(upstream) is null
        )
        {
            return false;
        }

        var remote = PushRemoteOf(branch);
        if (!Names.Contains(remote))
        {
            // Either an address, or nothing is set and each push has to name its remote.
            return remote == UsualRemote && Names.All(name => Tracks(name, branch));
        }

        return Tracks(remote, branch);
    }

    private static bool Matches(string pattern, string name)
    {
        if (pattern.Split('*') is [var start, var end])
        {
            return name.StartsWith(start, StringComparison.Ordinal) && name.EndsWith(end, StringComparison.Ordinal);
        }

        return pattern == name;
    }

    private bool Tracks(string remote, string? branch)
    {
        var name = RefName.Heads + branch;
        var isTracked = false;
        foreach (var refspec in values[$"remote.{remote}.fetch"])
        {
            if (refspec.StartsWith('^') && Matches(refspec[1..], name))
            {
                return false;
            }

            if (refspec.TrimStart('+').Split(':') is [var source, var copy] && Matches(source, name))
            {
                isTracked |= copy.StartsWith("refs/remotes/", StringComparison.Ordinal);
            }
        }

        return isTracked;
    }

    private string? Last(string key) => values[key].LastOrDefault();
}
