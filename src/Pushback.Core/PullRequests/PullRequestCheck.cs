using Pushback.Core.Changes;
using Pushback.Core.Coverage;
using Pushback.Core.Dependencies;
using Pushback.Core.Git;
using Pushback.Core.Licenses;
using Pushback.Core.Policy;
using Pushback.Core.Text;

namespace Pushback.Core.PullRequests;

/// <summary>Judges a pull request from its commits alone, by the policy of its base.</summary>
internal sealed class PullRequestCheck(Repository repository, bool requireAllCommits)
{
    private readonly ChangeCache changes = new(repository);

    public PullRequestReport Run(PullRequest request)
    {
        var checkout = new RunnerCheckout(repository);
        var (target, head) = checkout.Resolve(request);
        var report = Judge(request, target, head);

        // A queue that squashes or rebases drops trailers. Its commit stands for the pull request if it holds nothing else.
        return
            !report.IsCovered
            && request.QueuedNumber is { } number
            && checkout.OriginalHead(number) is { } original
            && repository.Merges.BaseTree(repository.History.Independent([target, original])) == repository.History.Get(head).Tree
            ? Judge(request, target, original)
            : report;
    }

    private PullRequestReport Judge(PullRequest request, string target, string head)
    {
        var policy = PolicyFile.InCommit(repository, target) ?? new TeamPolicy();
        var range = repository.History.Range([head], [target], $"--max-count={Limits.PullRequestCommits + 1}");
        if (range.Commits.Count > Limits.PullRequestCommits)
        {
            throw new PushbackException(
                $"The pull request has more than {SafeText.Count(Limits.PullRequestCommits, "commit")}, which is the limit.",
                "Check that the base is the right one."
            );
        }

        var baseName =
            request.BaseBranch is { } branch ? "origin/" + branch
            : ObjectId.IsValid(request.Base)
                ? DefaultBranch.Find(repository) is { } known && known.Commit == target ? known.Revision
                    : target[..12]
            : request.Base;
        if (!range.Contains(head))
        {
            return new PullRequestReport(target, head, baseName, []) { Warnings = policy.Warnings };
        }

        var rules = new TrailerRules(repository, policy, target);
        var map = new CoverageMap(changes, range, policy, (_, trailer, _) => rules.ObjectionTo(trailer), target);
        var segments = map.Segments(head);
        var exempt = policy.ExemptAuthors.Contains(request.Author, StringComparer.OrdinalIgnoreCase) ? request.Author : null;
        var whole = map.Whole(head).Change;
        var warnings = policy.Warnings.ToList();
        return new PullRequestReport(target, head, baseName, Standings(map, segments, rules))
        {
            Gaps =
            [
                .. segments
                    .Where(segment => segment.Standing == Standing.Missing && exempt is null)
                    .Select(gap => new Gap(gap.Stretch.Commits, requireAllCommits || gap.Stretch.Head == head)),
            ],
            ExemptAuthor = exempt,
            Dependencies = NewDependencies.In(repository, whole.Files),
            Licenses = policy.Licenses is { } licenses
                ? Audit(licenses.WithCheckerFile(repository, target, warnings), whole, warnings)
                : null,
            PolicyFault = whole.Files.Any(file => file.Path == TeamPolicy.FilePath) ? FaultInPolicy(head) : null,
            Warnings = warnings,
        };
    }

    // Stretches can overlap under a merge; a commit shows the best that any of them says of it.
    private static List<CommitStanding> Standings(CoverageMap map, List<Segment> segments, TrailerRules rules)
    {
        var best = new Dictionary<string, CommitStanding>();
        foreach (var (stretch, standing, trailer) in segments.OrderBy(segment => segment.Standing))
        {
            var signer = trailer is null ? null : rules.SignerOf(trailer);
            foreach (var commit in stretch.Commits)
            {
                best.TryAdd(
                    commit.Id,
                    new CommitStanding(
                        commit,
                        standing,
                        trailer?.Attestation,
                        signer,
                        standing == Standing.Missing ? map.RefusalOf(commit.Id) : null
                    )
                );
            }
        }

        return [.. map.Range.Commits.Reverse().Select(commit => best[commit.Id])];
    }

    private LicenseAudit Audit(LicensePolicy policy, Change whole, List<string> warnings)
    {
        var audit = LicenseAudit.Of(repository, policy, whole);
        warnings.AddRange(audit.UnusedOverrides.Select(key => $"The licence override \"{key}\" matches no package, and can be removed."));
        if (policy.AcceptedLicenses.Count == 0)
        {
            warnings.Add("The licence policy lists no acceptedLicenses, so no licence is accepted.");
        }

        return audit;
    }

    // Once merged, a broken file would stop every later pull request, its own repair included.
    private string? FaultInPolicy(string head)
    {
        try
        {
            PolicyFile.InCommit(repository, head);
            return null;
        }
        catch (PushbackException fault)
        {
            return $"{fault.Message} {fault.Hint}";
        }
    }
}
