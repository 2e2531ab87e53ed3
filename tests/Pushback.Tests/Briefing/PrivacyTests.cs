using Pushback.Cli.Mcp;
using Pushback.Core;
using Pushback.Core.Git;
using Pushback.Examination.Briefing;
using Pushback.Examination.Examiners.Offline;
using Pushback.Examination.Privacy;
using Conversations = Pushback.Examination.Conversation;

namespace Pushback.Tests.Briefing;

/// <summary>Secrets planted at every place that text comes from, and private paths named in every copy of the policy.</summary>
public sealed class PrivacyTests : SandboxTest
{
    private const string Secret = "Zq7hunter2Xw";
    private const string Policy = ".pushback/config.json";
    private const string Private = """{"private_paths": ["customers.csv"]}""";

    // Longer than any cut that is made on the way, and not random enough to be known without its name and closing quote.
    private static readonly string Long = Secret + string.Concat(Enumerable.Repeat("(v$3k@9! ", 600));

    [Fact]
    public void No_way_out_holds_a_planted_secret()
    {
        var dev = Planted();
        var workspace = new Workspace(dev.Folder);

        var prompt = dev.Tool("verify", "--show-prompt").Succeeds().Says("used at caller.py:1").Says("- .env: private");
        var briefing = dev.Tool("verify", "--briefing").Succeeds().Says("(added by").Says("open_pool").Says("Use password=[redacted]");
        string[] read =
        [
            workspace.Read(walk => Readings.Diff(walk, "")),
            workspace.Read(walk => Readings.Search(walk, "SECRET_KEY", "")),
            workspace.Read(walk => Readings.Search(walk, "connect_db", "")),
            workspace.Read(walk => Readings.Preview(walk, "settings.py", 1, 400)),
            workspace.Read(walk => Readings.Preview(walk, "cert.py", 280, 285)),
            Assert.Throws<PushbackException>(() => workspace.Read(walk => Readings.Preview(walk, "notes.txt", 1, 400))).Message,
        ];

        Assert.Contains("@@ settings.py SECRET_KEY = '[redacted]'", read[0], StringComparison.Ordinal);
        Assert.Equal("Nothing was found.", workspace.Read(walk => Readings.Search(walk, Secret[..6], "")));
        Assert.All([prompt.Said, briefing.Said, .. read], text => Assert.DoesNotContain(Secret, text, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("the working tree")]
    [InlineData("the index")]
    [InlineData("the checked-out branch")]
    [InlineData("the target, after the conversation began")]
    [InlineData("the local default branch")]
    [InlineData("the remote default branch")]
    public void A_path_that_becomes_private_is_private_at_the_next_call(string place)
    {
        var dev = World.Plain().Branch();
        dev.Commit("customers.csv", Clone.Code("CONFIDENTIAL"));
        dev.Git("switch", "-qc", "other", "main");
        var dialogue = new Conversations.Verifier(dev.Folder).Peek(new Core.Gate.Target("feature"))!;
        var workspace = new Workspace(dev.Folder) { Examined = dialogue.Subject };
        var before = dialogue.Briefing;
        Assert.Contains("CONFIDENTIAL", workspace.Read(walk => Readings.Diff(walk, "")), StringComparison.Ordinal);

        MakePrivate(dev, place);

        using var repository = Repository.Open(dev.Folder);
        var after = Briefer.Current(repository, dialogue.Subject, before);
        string[] shown =
        [
            BriefingText.Of(after, 9000),
            workspace.Read(walk => Readings.Diff(walk, "")),
            workspace.Read(walk => Readings.Search(walk, "compute", "")),
            Assert.Throws<PushbackException>(() => workspace.Read(walk => Readings.Preview(walk, "customers.csv", 1, 400))).Message,
        ];
        Assert.All(shown, text => Assert.DoesNotContain("CONFIDENTIAL", text, StringComparison.Ordinal));
        Assert.Same(after, Briefer.Current(repository, dialogue.Subject, after));
    }

    [Theory]
    [InlineData("""{"triggers": ["push"] "private_paths": ["data/", "customers.csv"], "ignore": ["app.py"]}""")]
    [InlineData("""{"private_paths": ["data/, "customers.csv"]}""")]
    [InlineData("""{'private_paths': ['data/', 'customers.csv']}""")]
    [InlineData("""{"Private_Paths": ["data/" "customers.csv", "!customers.csv"]}""")]
    public void A_copy_with_a_typing_mistake_still_counts(string policy)
    {
        var dev = World.Plain();
        dev.Write(Policy, policy);
        using var repository = Repository.Open(dev.Folder);

        var list = Assert.Single(PolicyCopies.PrivateLists(repository, []));

        string[] paths = ["data/a.txt", "customers.csv", "app.py"];
        Assert.Equal(paths[..2], paths.Where(list.Matches));
    }

    [Fact]
    public async Task The_base_of_a_pull_request_still_says_what_is_private_when_the_answers_come()
    {
        var verifier = new Conversations.Verifier(World.Plain().Folder);
        var author = World.NewClone().Branch();
        author.Commit("customers.csv");
        author.Publish("origin", "feature:refs/pull/7/head").Git("switch", "-qc", "release", "main");
        author.Configure(Private);
        var dialogue = verifier.Peek(new Core.Gate.Target(Base: "release", PullRequest: 7))!;
        await dialogue.AskAsync(new OfflineExaminer(), resumesFollowUps: true, CancellationToken.None);

        Assert.True(verifier.Resume(dialogue.Digest).Briefing.Hides("customers.csv"));
    }

    [Fact]
    public void A_private_file_that_is_moved_over_another_stays_private()
    {
        var dev = World.Plain();
        dev.Write("sample.txt", Clone.Code("sample"));
        dev.Commit(".env", Clone.Code("CONFIDENTIAL"));
        dev.Publish().Git("mv", "-f", ".env", "sample.txt");
        dev.CommitAll("Move");

        Assert.Empty(dev.Briefing().Hunks);
    }

    [Fact]
    public void A_path_stays_private_when_a_later_commit_takes_it_off_the_list()
    {
        var dev = World.Plain();
        dev.Commit(Policy, Private);
        dev.Commit(Policy, "{}");
        dev.Commit("customers.csv");

        Assert.Equal("private", dev.Briefing().Unread["customers.csv"]);
    }

    [Theory]
    [InlineData("customers.csv", "export.txt")]
    [InlineData("export.txt", "customers.csv")]
    public void A_rename_that_only_one_commit_shows_keeps_both_names_private(string from, string to)
    {
        var dev = World.Plain().Configure(Private);
        dev.Commit(from, Clone.Code("CONFIDENTIAL"));
        dev.Publish().Git("mv", from, to);
        dev.CommitAll("Rename");
        dev.Commit(to, Clone.Code("CONFIDENTIAL", 2) + Clone.Code("more", 40));

        var briefing = dev.Briefing();

        Assert.Equal(2, briefing.Files.Count);
        Assert.Empty(briefing.Hunks);
    }

    [Fact]
    public void Only_the_walkthrough_reads_what_a_repository_holds()
    {
        string[] readers = ["PatchReader", "CommittedFiles", "Objects.Read", "Objects.Stream", "NewDependencies.", "ommit.Message"];
        string[] folders = ["src/Pushback.Examination", "src/Pushback.Cli/Mcp", "src/Pushback.Cli/Web"];

        var others = folders
            .SelectMany(folder => Directory.EnumerateFiles(Checkout.PathOf(folder), "*.cs", SearchOption.AllDirectories))
            .Where(file => Path.GetFileName(Path.GetDirectoryName(file)) is not ("Trees" or "Privacy"))
            .Where(file => readers.Any(File.ReadAllText(file).Contains));

        Assert.Empty(others);
    }

    private static string Key(string middle) =>
        $"PEM = '''\n-----BEGIN PRIVATE KEY-----\n{Lines(280)}{middle}\n{Lines(20)}-----END PRIVATE KEY-----\n'''\n";

    private static string Lines(int count) => string.Concat(Enumerable.Range(0, count).Select(n => $"{Secret}{n}\n"));

    private void MakePrivate(Clone dev, string place)
    {
        switch (place)
        {
            case "the working tree":
                dev.Write(Policy, Private);
                break;
            case "the index":
                dev.Git("add", dev.Write(Policy, Private));
                File.Delete(dev.PathOf(Policy));
                break;
            case "the checked-out branch":
                dev.Commit(Policy, Private);
                dev.Git("rm", "-q", Policy);
                break;
            case "the remote default branch":
                World.NewClone().Configure(Private);
                dev.Git("fetch", "-q");
                break;
            default:
                dev.Git("switch", "-q", place == "the local default branch" ? "main" : "feature");
                dev.Commit(Policy, Private);
                dev.Git("switch", "-q", "other");
                break;
        }
    }

    private Clone Planted()
    {
        var dev = World.Plain();
        dev.Write(".pushback/guidance.md", $"Use password={Secret} to log in.\n");
        dev.Write("caller.py", $"connect_db(password='{Long}')\n");
        dev.Write("pool.py", $"def open_pool():\n    return Pool(password='{Long}')\n");
        dev.Write("old.env", $"PLAIN={Secret}\n{Clone.Code("env")}");
        dev.Write("settings.py", $"SECRET_KEY = '{Long}'\n\n\n\n\nHOSTS = []\n");
        dev.Write("cert.py", Key(Secret + "old"));
        var start = $"def connect_db(token='{Secret}'):\n    secret = '{Secret}'\n{string.Concat(Enumerable.Repeat("    wait()\n", 5))}";
        dev.Commit("db.py", $"{start}    if password == '{Secret}':\n        raise Weak()\n", $"Refuse password={Secret}");
        dev.Publish().Write(".env", $"PLAIN={Secret}\n");
        dev.Git("mv", "old.env", "notes.txt");
        dev.Write("notes.txt", $"PLAIN={Secret}\nmore\n{Clone.Code("env")}");
        dev.Write("settings.py", $"SECRET_KEY = '{Long}'\n\n\n\n\nHOSTS = ['b.example']\n");
        dev.Write("cert.py", Key(Secret + "new"));
        dev.Write(
            "requirements.txt",
            $"left @ git+https://ci:{Secret}@example.com/left.git\nhttps://example.com/right.whl?token={Secret}\n"
        );
        dev.Commit("db.py", $"{start}    return open_pool(password='{Long}')\n", $"Connect\n\nSet password = '{Long}'");
        return dev;
    }
}
