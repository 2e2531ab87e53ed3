using Pushback.Examination.Examiners;
using Pushback.Examination.Examiners.Offline;

namespace Pushback.Tests.Examiners;

/// <summary>What the offline examiner asks about each kind of change.</summary>
public sealed class OfflineQuestionTests : SandboxTest
{
    /// <param name="diff">The file's lines, each after its sign, with "|" between them.</param>
    [Theory]
    [InlineData(
        "a.go",
        " func Dial(a string) error {|-\treturn openPlain(a)|+\treturn openPooled(a)| }",
        "in place of `openPlain`",
        "openPooled"
    )]
    [InlineData("a.rb", " def save|-  raise Denied unless owner_matches?|   write| end", "A check that made", "owner_matches")]
    [InlineData("a.ts", " function send(job) {|+  if (job.queueDepth > 250) return|   post(job)| }", "When does", "250")]
    [InlineData("a.php", " function load() {|+  try {|   fetch();|+  } catch (StaleCursor $e) {|+  }| }", "catch", "StaleCursor")]
    [InlineData("a.rs", "-const IDLE: u64 = 45;|+const IDLE: u64 = 6 * 60;", "You changed `IDLE`", "360")]
    [InlineData("a.py", "-def run(job):|+def run(job, grace_period):|     go(job)", "new parameter", "grace_period")]
    [InlineData("a.py", "-def purge_orphans():|-    sweep(cutoff, dry)", "no longer does", "sweep cutoff dry")]
    [InlineData("app.yml", " server:|-  workers: 4|+  workers: 12", "You changed `workers`", "12")]
    [InlineData("package.json", " {\"dependencies\": {|+  \"left-pad\": \"1.3.0\"| }}", "Which package", "left-pad")]
    [InlineData("guide.md", " # Backups|+Backups are kept for 45 days.", "Which figure", "45")]
    [InlineData(
        "guide.md",
        " # Backups|+Ask the on-call engineer before restoring.",
        "the new sentences",
        "call engineer before restoring"
    )]
    [InlineData("guide.md", " # 备份|+恢复之前请先询问值班工程师。", "the new sentences", "先 询 问 值 班 工 程 师")]
    public async Task It_asks_for_the_fact_at_the_heart_of_the_change(string path, string diff, string words, string fact)
    {
        var dev = World.Unpublished();
        dev.Commit(path, Side(without: '+'), "Start");
        dev.Publish().Branch().Commit(path, Side(without: '-') + "\n\n", "Tidy");

        var questions = await AskAsync(dev);

        var question = questions.FirstOrDefault(each => each.Text.Contains(words, StringComparison.Ordinal));
        Assert.True(question is not null, string.Join('\n', questions.Select(each => each.Text)));
        Assert.Contains(fact, Expectation.Of(question)!.Details.Select(detail => detail.Text));
        Assert.All(questions, each => Assert.False(new OfflineExaminer().IsGivenAway(question, each.Text)));

        string Side(char without) => string.Concat(diff.Split('|').Where(line => line[0] != without).Select(line => line[1..] + "\n"));
    }

    [Fact]
    public void No_fact_is_a_secret_or_comes_from_a_private_file()
    {
        var dev = World.Plain().Branch();
        dev.Write(".env", "POOL_SIZE=4711\n");
        dev.Commit("deploy.py", $"TOKEN = 'ghp_{string.Concat(Enumerable.Repeat("Zq81LmNo4Rt7", 3))}'\nsigning_key = 'blue-heron-9'\nWAVES = 17\n");

        var facts = new Probes(Brief(dev)).All.SelectMany(probe => probe.Details).Select(detail => detail.Text).ToList();

        Assert.Contains("17", facts);
        Assert.DoesNotMatch("(?i)4711|pool|zq81|heron", string.Join(' ', facts));
    }

    [Fact]
    public async Task Where_there_is_no_fact_the_pass_says_so_and_one_sentence_three_times_is_no_pass()
    {
        var dev = World.Plain().Branch();
        dev.Commit("logo.png", [0x89, 0, 1, 2, 3]);
        var questions = await AskAsync(dev);

        var passed = await JudgeAsync("The new logo from the designers.", "Our front page shows it.", "Older phones may load it slowly.");
        var repeated = await JudgeAsync([.. Enumerable.Repeat("This makes things better for everyone.", 3)]);

        Assert.Equal((Outcome.Passed, Outcome.NotYet), (passed.Outcome, repeated.Outcome));
        Assert.Contains("no fact that code can check", passed.Note, StringComparison.Ordinal);

        Task<Judgement> JudgeAsync(params string[] answers) =>
            new OfflineExaminer().JudgeAsync(
                Brief(dev),
                [.. questions.Zip(answers, (question, answer) => new Exchange(question, answer))],
                mayFollowUp: false,
                CancellationToken.None
            );
    }

    // Some of these changes are too small for the gate to ask about.
    private static Examination.Briefing.ChangeBriefing Brief(Clone dev) => Evaluation.Sample.In(dev.Folder, ["HEAD"]).Single().Briefing;

    private static Task<IReadOnlyList<Question>> AskAsync(Clone dev) =>
        new OfflineExaminer().AskAsync(Brief(dev), Seen.Nothing, CancellationToken.None);
}
