using Pushback.Core.Changes;
using Pushback.Core.Policy;

namespace Pushback.Core.Coverage;

/// <summary>A pull request's commits that have not landed, judged by the policy and the signers of its base, and with no receipts.</summary>
internal sealed class PullRequestCoverage
{
    public PullRequestCoverage(ChangeCache changes, TeamPolicy policy, BaseBranches branches, string target, string head)
    {
        var history = changes.Repository.History;
        Fork = history.BoundaryOf(history.Range([head], [target]).Commits);
        Rules = new TrailerRules(changes.Repository, policy, target);
        var notLanded = history.Range([head], [target, .. branches.GatedTips]);
        Map = new CoverageMap(changes, notLanded, policy, new Evidence(Rules, branches) { Target = target, Fork = Fork });
    }

    /// <summary>The commits of the base that the whole pull request builds on.</summary>
    public string[] Fork { get; }

    public TrailerRules Rules { get; }

    public CoverageMap Map { get; }
}
