using System.CommandLine;
using Pushback.Cli.Reports;
using Pushback.Core;
using Pushback.Core.Coverage;
using Pushback.Core.Git;
using Pushback.Core.PullRequests;
using Pushback.Core.Text;

namespace Pushback.Cli.Commands;

internal sealed class CiCommand : Command
{
    // GitHub shows ten of each kind for a step.
    private const int MostAnnotations = 10;

    private readonly Streams streams;
    private readonly Option<string> target = new("--base")
    {
        HelpName = "REV",
        Description = "What the pull request goes into. Without it, the GitHub event's base, else the default branch.",
    };
    private readonly Option<string> head = new("--head")
    {
        HelpName = "REV",
        Description = "The pull request's head. Without it, the GitHub event's, else HEAD.",
    };
    private readonly Option<bool> requireAll = new("--require-all-commits")
    {
        Description = "Fail for any gap that is not trivial, and not only for one at the head.",
    };
    private readonly Option<bool> failOnMissing = new("--fail-on-missing")
    {
        DefaultValueFactory = _ => true,
        Description = "Give false to report missing commits as warnings.",
    };
    private readonly Option<string> author = new("--author")
    {
        HelpName = "LOGIN",
        Description = "Who opened the pull request, for exempt_authors. Without it, the GitHub event's.",
    };
    private readonly Option<bool> json = new("--json") { Description = "Print JSON." };

    public CiCommand(Streams streams)
        : base("ci", "The pull request check: recompute every trailer's digest, by the policy of the base.")
    {
        this.streams = streams;
        Array.ForEach<Option>([target, head, requireAll, failOnMissing, author, json], Add);
        SetAction(parsed =>
        {
            try
            {
                return Run(parsed);
            }
            catch (PushbackException fault)
            {
                // The cause may quote the pull request's own text.
                var text = Faults.Describe(fault);
                streams.Tell(RunnerLog.IsGitHub ? RunnerLog.Annotation("error", text) : RunnerLog.Inert("Pushback: " + text));
                return ExitCode.Fault;
            }
        });
    }

    private static string? FileIn(string variable) => Environment.GetEnvironmentVariable(variable) is { Length: > 0 } path ? path : null;

    private int Run(ParseResult parsed)
    {
        using var repository = Repository.Open(Environment.CurrentDirectory);
        var request = Request(repository, parsed.GetValue(target), parsed.GetValue(head));
        if (parsed.GetValue(author) is { Length: > 0 } login)
        {
            request = request with { Author = login };
        }

        var report = new PullRequestCheck(repository, parsed.GetValue(requireAll)).Run(request);
        var outcome = new CheckOutcome(report, parsed.GetValue(failOnMissing));
        var asJson = parsed.GetValue(json);
        streams.Say(asJson ? RunnerLog.InertJson(outcome.ToJson()) : RunnerLog.Inert(outcome.ToText()));
        if (RunnerLog.IsGitHub)
        {
            Annotate(outcome, asJson ? streams.Error : streams.Output);
        }

        if (FileIn("GITHUB_STEP_SUMMARY") is { } summary)
        {
            File.AppendAllText(summary, JobSummary.Of(outcome));
        }

        if (FileIn("GITHUB_OUTPUT") is { } outputs)
        {
            var counts = Enum.GetValues<Standing>().Select(standing => $"{CheckOutcome.Word(standing)}={outcome.Report.Count(standing)}\n");
            File.AppendAllText(outputs, $"verified={(outcome.Report.IsCovered ? "true" : "false")}\n{string.Concat(counts)}");
        }

        return outcome.Passed ? ExitCode.Fine : ExitCode.Blocked;
    }

    private static PullRequest Request(Repository repository, string? target, string? head)
    {
        var eventFile = FileIn("GITHUB_EVENT_PATH");
        if (target is not null)
        {
            return new PullRequest(target, head ?? "HEAD", Author: eventFile is null ? null : PullRequest.AuthorIn(eventFile));
        }

        if (eventFile is null)
        {
            var branch = DefaultBranch.Find(repository) ?? throw new PushbackException("The base is not known.", "Give --base and --head.");
            return new PullRequest(branch.Revision, head ?? "HEAD");
        }

        if (PullRequest.FromEvent(eventFile) is not { } request)
        {
            throw new PushbackException(
                "This run's event is not about a pull request.",
                "Run the check on pull_request and merge_group events, or give --base and --head."
            );
        }

        return request with { Head = head ?? request.Head };
    }

    private static void Annotate(CheckOutcome outcome, TextWriter log)
    {
        foreach (var kind in outcome.Problems.Index().GroupBy(each => each.Item.Fails))
        {
            foreach (var (at, problem) in kind.Take(MostAnnotations))
            {
                // The problems start with one for each gap.
                var remedy = at < outcome.Report.Gaps.Count ? " " + outcome.Remedy : "";
                log.WriteLine(RunnerLog.Annotation(problem.Fails ? "error" : "warning", SafeText.Line(problem.Text, 600) + remedy));
            }
        }
    }
}
