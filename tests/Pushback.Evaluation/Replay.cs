using System.Text.RegularExpressions;
using Pushback.Core;
using Pushback.Core.Git;
using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Examiners;
using Pushback.Examination.Examiners.Offline;

namespace Pushback.Evaluation;

/// <summary>Uses real commits: with its message hidden, does a commit's own explanation score above another commit's?</summary>
internal static partial class Replay
{
    private const int LeastWords = 25;
    private const int RivalsOffline = 10;
    private const double Target = 0.9;

    public static async Task<int> ReportAsync(IExaminer examiner, string folder, int count)
    {
        using var repository = Repository.Open(folder);
        var commits = Explained(repository, count);
        var (won, tied, pairs) = (0, 0, 0);
        var random = new Random(1);
        foreach (var (commit, briefing) in commits)
        {
            var questions = await examiner.AskAsync(briefing, Seen.Nothing, CancellationToken.None);
            var score = Scorer(examiner, briefing, questions);
            var own = await score(Explanation(commit));
            foreach (
                var rival in commits
                    .Where(other => other.Commit != commit)
                    .OrderBy(_ => random.Next())
                    .Take(examiner.Model is null ? RivalsOffline : 1)
            )
            {
                var other = await score(Explanation(rival.Commit));
                (won, tied, pairs) = (won + (own > other ? 1 : 0), tied + (own == other ? 1 : 0), pairs + 1);
            }
        }

        Console.WriteLine($"{commits.Count} commits from {ObjectId.Short(commits[0].Commit.Id)} back, {pairs} pairs");
        Console.WriteLine(
            $"The commit's own explanation scored higher in {won} ({100.0 * won / pairs:0.#}%), and the same in {tied}. The target is {Target * 100:0}%."
        );
        return won >= Target * pairs ? 0 : 1;
    }

    public static async Task<int> ShowQuestionsAsync(IExaminer examiner, string folder, int count)
    {
        using var repository = Repository.Open(folder);
        foreach (var (commit, briefing) in Explained(repository, count))
        {
            Console.WriteLine($"{ObjectId.Short(commit.Id)} {SafeText.Line(commit.Subject)}");
            foreach (var question in await examiner.AskAsync(briefing, Seen.Nothing, CancellationToken.None))
            {
                Console.WriteLine($"  {question.Text}");
            }
        }

        return 0;
    }

    // The offline examiner's evidence is a number. Of a model, all that is known is how many of its questions were settled.
    private static Func<string, Task<double>> Scorer(IExaminer examiner, ChangeBriefing briefing, IReadOnlyList<Question> questions)
    {
        var vocabulary = new Vocabulary(briefing);
        return async text =>
            examiner is OfflineExaminer
                ? Reading.Of(text, string.Join('\n', questions.Select(question => question.Text)), vocabulary).Score
                : -(
                    await examiner.JudgeAsync(
                        briefing,
                        [.. questions.Select(question => new Exchange(question, text))],
                        mayFollowUp: true,
                        CancellationToken.None
                    )
                )
                    .FollowUps
                    .Count;
    }

    // The newest commits that the gate would ask about, and whose authors explained them.
    private static List<(Commit Commit, ChangeBriefing Briefing)> Explained(Repository repository, int count)
    {
        var commits = repository
            .History.List([repository.ResolveCommit("HEAD")], [], ["--no-merges", "--min-parents=1", $"--max-count={count * 20}"])
            .Where(commit =>
                !commit.Author.Contains("[bot]", StringComparison.Ordinal) && Words.Tokens(Explanation(commit)).Count >= LeastWords
            )
            .Select(commit => (Commit: commit, Briefing: CommitBriefing.Of(repository, commit, showsMessage: false)))
            .Where(each =>
                each.Briefing.Subject is var subject && !Core.Coverage.Triviality.IsWithin(subject.Policy, new Core.Coverage.Triviality(repository, subject.Policy, subject.Change).Total())
            )
            .Take(count)
            .ToList();
        return commits.Count > 1
            ? commits
            : throw new PushbackException($"Too few commits have a message of {LeastWords} words or more.", "Try another repository.");
    }

    // Trailers and links name people and tickets, and explain nothing.
    private static string Explanation(Commit commit) => TrailerOrLink().Replace(commit.Message, "");

    [GeneratedRegex(@"^[A-Z]\w*(-\w+)+: .*$|https?://\S+", RegexOptions.Multiline)]
    private static partial Regex TrailerOrLink();
}
