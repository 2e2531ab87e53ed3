using Pushback.Examination.Briefing;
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
    [InlineData("a.php", " function load() {|+  try {|   fetch();|+  } catch (StaleCursor $e) {|+  }| }", "catch", "StaleCursor")]
    [InlineData("a.rs", "-const IDLE: u64 = 45;|+const IDLE: u64 = 6 * 60;", "You changed `IDLE`", "360")]
    [InlineData("app.yml", " server:|-  workers: 4|+  workers: 12", "You changed `workers`", "12")]
    [InlineData("package.json", " {\"dependencies\": {|+  \"left-pad\": \"1.3.0\"| }}", "Which package", "left-pad")]
    public void It_finds_the_particular_fact_of_a_change(string path, string diff, string words, string fact)
    {
        var probes = new Probes(Brief(Change(path, diff)), Seen.Nothing);

        var probe = Assert.Single(probes.Pointed.Concat(probes.Dependency), each => each.Ask.Contains(words, StringComparison.Ordinal));
        Assert.Contains(fact, probe.Details.Select(detail => detail.Text));
    }

    /// <param name="hint">How the question points to what may be quoted.</param>
    [Theory]
    [InlineData(
        "a.ts",
        " function send(job) {|+  if (job.queueDepth > 250) return|   post(job)| }",
        "line 2",
        "job.queueDepth > 250) return"
    )]
    [InlineData(
        "a.rs",
        " fn hides(b: u8) -> bool {|-    matches!(b, 0xC2)|+    matches!(b, 0xC2, 0xD8)| }",
        "line 2",
        "matches!(b, 0xC2, 0xD8)"
    )]
    [InlineData("a.py", " def get(key):|+    value = map[key]|+    return value", "lines 2 to 3", "value = map[key]; return value")]
    [InlineData("a.py", "-def purge_orphans():|-    sweep(cutoff, dry_run, batch)", "the removed code", "sweep(cutoff, dry_run, batch)")]
    [InlineData(
        "a.rb",
        " def save|+  # Callers must hold the ledger's lock.|   write| end",
        "line 2",
        "Callers must hold the ledger's lock"
    )]
    [InlineData("a.py", " def get(key):|+    value = map[key]  # fast|+    return value", "line 2", "value = map[key]  # fast")]
    [InlineData("guide.md", " # Backups|+Ask the on-call engineer first.", "line 2", "Ask the on-call engineer first")]
    [InlineData("guide.md", " # 备份|+恢复之前请先询问值班工程师。", "line 2", "恢复之前请先询问值班工程师")]
    public async Task Any_readable_change_needs_a_quotation_and_an_explanation(string path, string diff, string hint, string quote)
    {
        const string Words = "Das war nötig, damit sich alles richtig verhält.";
        var briefing = Brief(Change(path, diff));
        var questions = await AskAsync(briefing);

        Assert.Contains(hint, questions[0].Text, StringComparison.Ordinal);
        Assert.Equal(Outcome.Passed, (await JudgeAsync(briefing, questions, $"`{quote}`: {Words}", Words)).Outcome);
        Assert.Equal(Outcome.NotYet, (await JudgeAsync(briefing, questions, Words, Words)).Outcome);
        Assert.Equal(Outcome.NotYet, (await JudgeAsync(briefing, questions, quote, Words)).Outcome);
    }

    [Fact]
    public async Task Where_the_message_tells_all_of_the_code_a_test_is_asked_about()
    {
        var dev = World.Plain().Branch();
        dev.Write("tests/test_limit.py", "def test_limit():\n    assert crowded_queue(17).overflow == spilled_jobs\n");
        dev.Commit("limit.py", "LIMIT = 17\n", "Set the limit to 17");

        var questions = await AskAsync(Brief(dev));

        var hard = Assert.Single(questions, question => Expectation.Of(question)?.Strength == Strength.Hard);
        Assert.Equal("tests/test_limit.py", hard.Place!.Path);
    }

    [Theory]
    [InlineData("a.php", " function open($c) {|-    $c[PEER_PATH] = $opts['ca_dir'];|+    $c[\\PEER_PATH] = $opts['ca_dir'];| }", "now ")]
    [InlineData("a.php", " function fill($d) {|+    if (isset($d['Domain'])) {|+        setDomain($d);|+    }| }", "setDomain")]
    [InlineData("list.yml", " skip:|-  - path: src/old_a.c|-  - path: src/old_b.c|+  - path: src/new_a.c", "You changed")]
    [InlineData("app.yml", " port: 80|+idle_seconds: 45", "do its job")]
    [InlineData(
        "a.rb",
        " def go|-  return if ready && stale && spare_slot|+  return if ready && stale|+  use(spare_slot)| end",
        "no longer"
    )]
    public void No_question_is_trivia_or_rests_on_something_untrue(string path, string diff, string words)
    {
        var asks = ProbesOf(Change(path, diff)).Select(probe => probe.Ask);

        Assert.DoesNotContain(words, string.Join('\n', asks), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("When `cookie.Quoted && len(rawValue) > 17`, to keep its shape.", true)]
    [InlineData("Wenn rawValue länger als 17 ist und cookie.Quoted gilt.", true)]
    [InlineData("When `cookie.Quoted && len(value) > 17`, to keep its shape.", false)]
    public void A_condition_needs_all_its_operands(string answer, bool isMet)
    {
        var dev = Change("a.go", " func mask(c Jar) {|+\tif cookie.Quoted && len(rawValue) > 17 {|+\t\twrap(c)|+\t}| }");

        var condition = Assert.Single(ProbesOf(dev), probe => probe.NeedsAll);

        Assert.Equal(isMet, condition.Expectation.IsMetBy(new Statement(answer)));
    }

    [Fact]
    public void Quoting_the_line_always_gives_its_fact()
    {
        const string Line = "if clampWidth(1,100) > page.Margin && mode == `x-raw` {";
        var dev = Change("a.go", $" func fit() {{|+\t{Line}|+\t\tshrink()|+\t}}| }}");

        var whole = ProbesOf(dev).FindAll(probe => probe.Place.Line == 2);

        Assert.NotEmpty(whole);
        Assert.All(whole, probe => Assert.True(probe.Expectation.IsMetBy(new Statement(Line))));
    }

    [Theory]
    [InlineData("The lines are `should_close = False`, `await send(chunk)` and `continue`, which end it.", true)]
    [InlineData("`should_close = False`にしてから`await send(chunk)`し、`continue`します。", true)]
    [InlineData("It does `await send(chunk)`, and nothing else.", false)]
    [InlineData("With should_close now false we await the chunk, send it and continue.", false)]
    public void Lines_may_be_quoted_one_by_one(string answer, bool isMet)
    {
        var dev = Change("a.py", " async def relay(chunk):|+    should_close = False|+    await send(chunk)|+    continue|     flush()");

        var walk = ProbesOf(dev).Single(probe => probe.IsWalk);

        Assert.Equal(isMet, walk.Expectation.IsMetBy(new Statement(answer)));
    }

    [Theory]
    [InlineData("next.ServeRequest(r)", false)]
    [InlineData("gateway.ServeRequest(r)", true)]
    public void A_method_of_the_same_name_is_not_taken_for_a_caller(string call, bool isAsked)
    {
        const string Method = "package web\n\nfunc (g *Gateway) ServeRequest(r Request) {\n\tBODY(r)\n}\n";
        var dev = World.Unpublished();
        dev.Write("metrics.go", $"package web\n\nfunc countHits(r Request) {{\n\t{call}\n}}\n");
        dev.Commit("server.go", Method.Replace("BODY", "route", StringComparison.Ordinal), "Start");
        dev.Publish().Branch().Commit("server.go", Method.Replace("BODY", "routeSlowly", StringComparison.Ordinal), "Tidy");

        Assert.Equal(isAsked, ProbesOf(dev).Exists(probe => probe.Details.Contains(Detail.Name("countHits"))));
    }

    [Fact]
    public void No_fact_is_a_secret_or_comes_from_a_private_file()
    {
        var dev = World.Plain().Branch();
        dev.Write(".env", "POOL_SIZE=4711\n");
        dev.Commit(
            "deploy.py",
            $"TOKEN = 'ghp_{string.Concat(Enumerable.Repeat("Zq81LmNo4Rt7", 3))}'\nsigning_key = 'blue-heron-9'\nWAVES = 17\n"
        );

        var facts = ProbesOf(dev).SelectMany(probe => probe.Details).Select(detail => detail.Text).ToList();

        Assert.Contains("17", facts);
        Assert.DoesNotMatch("(?i)4711|pool|zq81|heron", string.Join(' ', facts));
    }

    [Fact]
    public async Task Where_there_is_no_fact_the_pass_says_so_and_one_sentence_three_times_is_no_pass()
    {
        var dev = World.Plain().Branch();
        dev.Commit("logo.png", [0x89, 0, 1, 2, 3]);
        var briefing = Brief(dev);
        var questions = await AskAsync(briefing);
        string[] explained = ["The new logo from the designers.", "Our front page shows it.", "Older phones may load it slowly."];

        var passed = await JudgeAsync(briefing, questions, explained);
        var repeated = await JudgeAsync(briefing, questions, "This makes things better for everyone.");

        Assert.Equal((Outcome.Passed, Outcome.NotYet), (passed.Outcome, repeated.Outcome));
        Assert.Contains("no fact that code can check", passed.Note, StringComparison.Ordinal);
    }

    // Some of these changes are too small for the gate to ask about.
    private static ChangeBriefing Brief(Clone dev) => Evaluation.Sample.In(dev.Folder, ["HEAD"]).Single().Briefing;

    private static List<Probe> ProbesOf(Clone dev)
    {
        var probes = new Probes(Brief(dev), Seen.Nothing);
        return [.. probes.Pointed, .. probes.Walks];
    }

    private static Task<IReadOnlyList<Question>> AskAsync(ChangeBriefing briefing) =>
        new OfflineExaminer().AskAsync(briefing, Seen.Nothing, CancellationToken.None);

    /// <param name="answers">The last is given to all further questions.</param>
    private static Task<Judgement> JudgeAsync(ChangeBriefing briefing, IReadOnlyList<Question> questions, params string[] answers) =>
        new OfflineExaminer().JudgeAsync(
            briefing,
            [.. questions.Select((question, at) => new Exchange(question, answers[Math.Min(at, answers.Length - 1)]))],
            mayFollowUp: false,
            CancellationToken.None
        );

    private Clone Change(string path, string diff)
    {
        var dev = World.Unpublished();
        dev.Commit(path, Side(without: '+'), "Start");
        dev.Publish().Branch().Commit(path, Side(without: '-') + "\n\n", "Tidy");
        return dev;

        string Side(char without) => string.Concat(diff.Split('|').Where(line => line[0] != without).Select(line => line[1..] + "\n"));
    }
}
