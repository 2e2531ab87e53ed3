using Pushback.Core.Changes;
using Pushback.Core.Coverage;
using Pushback.Core.Dependencies;
using Pushback.Core.Git;
using Pushback.Core.Licenses;
using Pushback.Core.Policy;
using Pushback.Core.Signatures;
using Pushback.Core.Text;

namespace Pushback.Core.PullRequests;

/// <summary>Judges a pull request from its commits alone, by the policy of its base.</summary>
internal sealed class PullRequestCheck(Repository repository, bool requireAllCommits)
{
    private readonly ChangeCache changes = new(repository);
    private readonly RunnerCheckout checkout = new(repository);

    private History History => repository.History;

    public PullRequestReport Run(PullRequest request)
    {
        var (target, head) = checkout.Resolve(request);
        var report = Judge(request, target, head);
        if (report.IsCovered || request.QueuedNumber is null || checkout.OriginalHead(request.QueuedNumber) is not { } original)
        {
            return report;
        }

        // A queue that squashes or rebases drops trailers. Its commit stands for the pull request if it holds nothing else.
        var merge = repository.Merges.BoundaryAt(History.Independent([target, original])).Base;
        return merge.CleanlyGives(History.Get(head).Tree) ? Judge(request, target, original) : report;
    }

    // A backport or a revert takes no conversation, so a gap beneath one is still at the head.
    private static HashSet<string> HeadsWithNoTrailerAbove(string head, List<Segment> segments)
    {
        var heads = new HashSet<string> { head };
        foreach (var segment in segments)
        {
            if (heads.Contains(segment.Stretch.Head) && segment.Ground != Ground.Trailer)
            {
                heads.UnionWith(segment.Stretch.Boundary.Commits);
            }
        }

        return heads;
    }

    // Stretches can overlap under a merge; a commit shows the best that any of them says of it.
    private static List<CommitStanding> Standings(CommitRange all, CoverageMap map, List<Segment> segments, TrailerRules rules)
    {
        var best = new Dictionary<string, CommitStanding>();
        foreach (var segment in segments.OrderBy(segment => segment.Standing))
        {
            var signer = segment.Trailer is null ? null : rules.SignerOf(segment.Trailer);
            foreach (var commit in segment.Stretch.Commits)
            {
                best.TryAdd(
                    commit.Id,
                    new CommitStanding(commit, segment.Standing, segment.Trailer?.Attestation, signer, Reason(segment, commit))
                );
            }
        }

        return [.. all.Commits.Reverse().Select(commit => map.Range.Contains(commit.Id) ? best[commit.Id] : Landed(commit))];

        static CommitStanding Landed(Commit commit) => new(commit, Standing.Covered, null, null, "it has landed on a gated branch");

        string? Reason(Segment segment, Commit commit) =>
            segment.Ground switch
            {
                Ground.None => map.RefusalOf(commit.Id),
                Ground.Backport =>
                    $"it is a clean cherry-pick (backport) of {ObjectId.Short(segment.Source!)}, which has landed on a gated branch",
                Ground.Revert => $"it is a clean revert of {ObjectId.Short(segment.Source!)}, which has landed on a gated branch",
                _ => null,
            };
    }

    private PullRequestReport Judge(PullRequest request, string target, string head)
    {
        var policy = PolicySource.OfBase(repository, target);
        var all = CommitsOf(target, head);
        var report = new PullRequestReport(target, head, BaseName(request, target), [])
        {
            Number = request.Number,
            OtherBase = request.DefaultBranch is not null && request.BaseBranch != request.DefaultBranch ? request.BaseBranch : null,
            Warnings = policy.Warnings,
        };
        if (!all.Contains(head))
        {
            return report;
        }

        var branches = new LandedWork(repository, checkout).For(request, policy);
        var coverage = new PullRequestCoverage(changes, policy, branches, target, head);
        var segments = coverage.Map.Segments(head);
        var atHead = HeadsWithNoTrailerAbove(head, segments);

        var isExempt = policy.Exempts(request.Author);
        var missing = segments.Where(segment => segment.Standing == Standing.Missing && !isExempt).Select(segment => segment.Stretch);
        var whole = changes.From(repository.Merges.BoundaryAt(coverage.Fork).Base, History.Get(head).Tree);
        var warnings = policy.Warnings.ToList();
        return report with
        {
            Commits = Standings(all, coverage.Map, segments, coverage.Rules),
            Gaps = [.. missing.Select(gap => new Gap(gap.Commits, requireAllCommits || atHead.Contains(gap.Head)))],
            ExemptAuthor = isExempt ? request.Author : null,
            Dependencies = NewDependencies.In(repository, whole.Files),
            Licenses = Audit(policy.Licenses?.WithCheckerFile(repository, target, warnings), whole, warnings),
            PolicyFault = FaultInPolicy(whole, head),
            Warnings = warnings,
        };
    }

    private CommitRange CommitsOf(string target, string head)
    {
        var range = History.Range([head], [target], $"--max-count={Limits.PullRequestCommits + 1}");
        if (range.Commits.Count > Limits.PullRequestCommits)
        {
            throw new PushbackException(
                $"The pull request has more than {SafeText.Count(Limits.PullRequestCommits, "commit")}, which is the limit.",
                "Check that the base is the right one."
            );
        }

        return range;
    }

    private string BaseName(PullRequest request, string target)
    {
        if (request.BaseBranch is { } branch)
        {
            return "origin/" + branch;
        }

        if (!ObjectId.IsValid(request.Base))
        {
            return request.Base;
        }

        return DefaultBranch.Find(repository) is { } known && known.Commit == target ? known.Revision : target[..12];
    }

    private LicenseAudit? Audit(LicensePolicy? policy, Change whole, List<string> warnings)
    {
        if (policy is null)
        {
            return null;
        }

        var audit = LicenseAudit.Of(repository, policy, whole);
        warnings.AddRange(audit.UnusedOverrides.Select(key => $"The licence override \"{key}\" matches no package, and can be removed."));
        if (policy.AcceptedLicenses.Count == 0)
        {
            warnings.Add("The licence policy lists no acceptedLicenses, so no licence is accepted.");
        }

        return audit;
    }

    // Once merged, a broken file would stop every later pull request, its own repair included.
    private string? FaultInPolicy(Change whole, string head)
    {
        var paths = whole.Paths();
        try
        {
            if (paths.Overlaps([TeamPolicy.FilePath, LicensePolicy.CheckerFile]))
            {
                PolicyFile.InCommit(repository, head)?.Licenses?.WithCheckerFile(repository, head, []);
            }

            if (paths.Contains(AllowedSigners.FilePath))
            {
                AllowedSigners.InCommit(repository, head);
            }

            return null;
        }
        catch (PushbackException fault)
        {
            return $"{fault.Message} {fault.Hint}";
        }
    }
}
