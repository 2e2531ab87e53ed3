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
    [InlineData("a.ts", " function send(job) {|+  if (job.queueDepth > 250) return|   post(job)| }", "the branch at line 2", "250")]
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
        var questions = await AskAsync(Change(path, diff));

        var question = questions.FirstOrDefault(each => each.Text.Contains(words, StringComparison.Ordinal));
        Assert.True(question is not null, string.Join('\n', questions.Select(each => each.Text)));
        Assert.Contains(fact, Expectation.Of(question)!.Details.Select(detail => detail.Text));
        Assert.All(questions, each => Assert.False(new OfflineExaminer().IsGivenAway(question, each.Text)));
    }

    [Theory]
    [InlineData("a.php", " function open($c) {|-    $c[PEER_PATH] = $opts['ca_dir'];|+    $c[\\PEER_PATH] = $opts['ca_dir'];| }", "now ")]
    [InlineData("a.py", " def show(rows):|-    emit(rows.head, brief)|+    emit(rows.head, brief) or flush_pending()", "pass to")]
    [InlineData("a.py", "-def same_origin(a):|-    return a.host|+def _same_origin(a):|+    return a.host", "is gone")]
    [InlineData("a.go", " func parse(head string) {|+\tlabel := strings.TrimSpace(head[:colon])| }", "work out")]
    [InlineData("a.go", " func parse(d Lexer) error {|+\treturn d.Errf(\"bad word %s\", d.PeekWord())| }", "returned at")]
    [InlineData("a.go", " func init() {| \tRegisterModule(Hash{})|+\tRegisterModule(Mask{})| }", "call in its new lines")]
    [InlineData("a.php", " function fill($d) {|+    if (isset($d['Domain'])) {|+        setDomain($d);|+    }| }", "setDomain")]
    [InlineData("list.yml", " skip:|-  - path: src/old_a.c|-  - path: src/old_b.c|+  - path: src/new_a.c", "You changed")]
    [InlineData("Rakefile", " task :spec do|+  line_pattern = /x/| end", "Which setting")]
    public void No_question_is_trivia_or_rests_on_something_untrue(string path, string diff, string words)
    {
        var asks = new Probes(Brief(Change(path, diff))).All.Select(probe => probe.Ask);

        Assert.DoesNotContain(words, string.Join('\n', asks), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("When `cookie.Quoted && len(rawValue) > 17`, to keep its shape.", true)]
    [InlineData("Wenn rawValue länger als 17 ist und cookie.Quoted gilt.", true)]
    [InlineData("When `cookie.Quoted && len(value) > 17`, to keep its shape.", false)]
    public async Task A_condition_needs_all_its_operands(string answer, bool isMet)
    {
        var dev = Change("a.go", " func mask(c Jar) {|+\tif cookie.Quoted && len(rawValue) > 17 {|+\t\twrap(c)|+\t}| }");

        var question = Assert.Single(await AskAsync(dev), each => each.Text.Contains("whole condition", StringComparison.Ordinal));

        Assert.Equal(isMet, Expectation.Of(question)!.IsMetBy(new Statement(answer)));
    }

    [Fact]
    public void Quoting_the_line_always_gives_its_fact()
    {
        const string Line = "if clampWidth(1,100) > page.Margin && mode == `x-raw` {";
        var dev = Change("a.go", $" func fit() {{|+\t{Line}|+\t\tshrink()|+\t}}| }}");

        var whole = new Probes(Brief(dev)).All.FindAll(probe => probe.NeedsAll && probe.Place.Line == 2);

        Assert.NotEmpty(whole);
        Assert.All(whole, probe => Assert.True(probe.Expectation.IsMetBy(new Statement(Line))));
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

        Assert.Equal(isAsked, new Probes(Brief(dev)).All.Exists(probe => probe.Details.Contains(Detail.Name("countHits"))));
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

    private Clone Change(string path, string diff)
    {
        var dev = World.Unpublished();
        dev.Commit(path, Side(without: '+'), "Start");
        dev.Publish().Branch().Commit(path, Side(without: '-') + "\n\n", "Tidy");
        return dev;

        string Side(char without) => string.Concat(diff.Split('|').Where(line => line[0] != without).Select(line => line[1..] + "\n"));
    }
}
