using Pushback.Core.Git;

namespace Pushback.Core.Policy;

/// <summary>The gated and exempt branches of the base repository, as last fetched. A fork's branches are neither.</summary>
/// <param name="remote">The remote that is the base repository.</param>
/// <param name="defaultName">Its default branch, when that is known.</param>
internal sealed class BaseBranches(Repository repository, string remote, string? defaultName, TeamPolicy policy)
{
    private readonly Dictionary<string, bool> landed = [];
    private List<string>? gatedTips;

    public string Remote { get; } = remote;

    /// <summary>What these commits reach has passed the check.</summary>
    public IReadOnlyList<string> GatedTips => gatedTips ??= FindGatedTips();

    /// <summary>Options of rev-list that keep the exempt branches out of the <c>--remotes</c> that follows them.</summary>
    public List<string> WithoutExempt => new List<string>(policy.ExemptBranches).ConvertAll(pattern => $"--exclude={Remote}/{pattern}");

    public bool IsExempt(string branch) => AnyMatches(policy.ExemptBranches, branch);

    public bool IsGated(string branch)
    {
        var isListed = policy.GatedBranches is { } patterns ? AnyMatches(patterns, branch) : branch == defaultName;
        return isListed && !IsExempt(branch);
    }

    /// <summary>Whether a gated branch has the commit.</summary>
    public bool HasLanded(string commit)
    {
        if (!landed.TryGetValue(commit, out var hasLanded))
        {
            hasLanded = GatedTips.Count > 0 && repository.History.List([commit], GatedTips, ["--max-count=1"]).Count == 0;
            landed[commit] = hasLanded;
        }

        return hasLanded;
    }

    /// <summary>The commits that landed last.</summary>
    public List<Commit> Newest(int count) => GatedTips.Count == 0 ? [] : repository.History.List(GatedTips, [], [$"--max-count={count}"]);

    private static bool AnyMatches(IReadOnlyList<string> patterns, string branch)
    {
        foreach (var pattern in patterns)
        {
            if (Glob.Parse(pattern)?.Matches(branch) == true)
            {
                return true;
            }
        }

        return false;
    }

    private List<string> FindGatedTips()
    {
        var prefix = $"refs/remotes/{Remote}/";
        var wanted = policy.GatedBranches is null ? prefix + defaultName : prefix;
        var tips = new List<string>();
        foreach (var line in repository.Git.Run(["for-each-ref", "--format=%(objectname) %(refname)", wanted], null).Lines)
        {
            var fields = line.Split(' ', 2);
            var branch = fields[1][prefix.Length..];
            if (branch != "HEAD" && IsGated(branch))
            {
                tips.Add(fields[0]);
            }
        }

        return tips;
    }
}
