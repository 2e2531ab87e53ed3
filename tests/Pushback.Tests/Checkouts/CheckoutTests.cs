namespace Pushback.Tests.Checkouts;

public sealed class CheckoutTests : SandboxTest
{
    private static readonly Dictionary<string, Func<Sandbox, Clone>> Kinds = new()
    {
        ["linked worktree"] = world =>
            After(world.Gated(), "worktree", "add", "-q", "../linked") with
            {
                Folder = Path.Combine(world.Root, "linked"),
            },
        ["shallow"] = world => Cloned(world, "--depth=1"),
        ["blobless"] = world => Cloned(world, "--filter=blob:none"),
        ["treeless"] = world => Cloned(world, "--filter=tree:0"),
        ["sparse index"] = world => After(Cloned(world), "sparse-checkout", "set", "--sparse-index", "none"),
        ["split index"] = world => After(world.Gated(), "update-index", "--split-index"),
        ["SHA-256"] = world => world.Gated("dev", "--object-format=sha256"),
        ["reftable, where git has it"] = world => world.PreferReftable().Gated(),
        ["detached"] = world => After(world.Gated(), "switch", "-q", "--detach"),
        ["another default branch"] = world => world.Gated("dev", "--initial-branch=release/next"),
        ["spaces and accents"] = world => world.Gated("my projects/café $x"),
        ["submodule"] = world =>
        {
            world.Gated();
            world.Outside.Git("init", "-q", "outer");
            var inner = After(new Clone(world, Path.Combine(world.Root, "outer")), "submodule", "add", "-q", world.Remote, "lib") with
            {
                Folder = Path.Combine(world.Root, "outer", "lib"),
            };
            inner.Tool("install").Succeeds();
            return inner;
        },
    };

    public static TheoryData<string> KindNames => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(KindNames))]
    public void The_whole_job_works_in(string kind)
    {
        var dev = Kinds[kind](World);
        dev.Edit("app.py", "app_7 = ", Clone.Code("fresh") + "app_7 = ");

        dev.Blocked("origin", "HEAD:refs/heads/feature").Says("1 commit, 1 file");
        dev.Tool("verify", "--ask").Succeeds().Says("app.py");
        dev.Verify();
        dev.Passes("origin", "HEAD:refs/heads/feature");
        World.NewClone().Tool("ci", "--head", "origin/feature", "--require-all-commits").Succeeds().Says("1 covered");
    }

    [Fact]
    public void An_orphan_branch_is_measured_from_nothing()
    {
        var dev = World.Gated();
        dev.Git("switch", "-q", "--orphan", "feature");
        dev.Commit("site.py");

        dev.Blocked().Says("1 commit, 1 file");
        dev.Verify();
        dev.Passes();
        World.Ci("--require-all-commits").Succeeds();
    }

    [Fact]
    public void With_no_remote_everything_is_pending()
    {
        var dev = World.Unpublished();
        dev.Git("remote", "remove", "origin");
        dev.Tool("setup").Succeeds();

        Assert.Equal(["app.py"], dev.PendingFiles());
    }

    [Fact]
    public void What_another_remote_has_is_not_asked_about()
    {
        var dev = World.Gated();
        World.Outside.Git("init", "-q", "--bare", "fork.git");
        dev.Git("remote", "add", "fork", World.Outside.PathOf("fork.git"));

        dev.Passes("fork", "main");
        dev.Branch().Commit("mine.py");
        dev.Push("fork", "feature").Exits(1).Says("1 commit, 1 file");
    }

    [Fact]
    public void No_personal_setting_changes_the_digest()
    {
        var dev = World.Plain();
        dev.Git("mv", "app.py", "renamed é.py");
        dev.Write("latin1.txt", [0xE9, 0x0D, 0x0A, 0xFF]);
        dev.Edit("renamed é.py", "app_7 = ", "\n\nchanged = ");
        var digest = dev.Digest();
        string[] settings =
        [
            "diff.noprefix=true",
            "diff.external=false",
            "diff.renames=false",
            "diff.context=9",
            "diff.algorithm=patience",
            "diff.interHunkContext=50",
            "diff.suppressBlankEmpty=true",
            "core.abbrev=20",
            "core.quotePath=false",
            "core.bigFileThreshold=1",
            "color.ui=always",
            "log.showSignature=true",
            "i18n.logOutputEncoding=UTF-16",
            "diff.hidden.textconv=true",
        ];
        Array.ForEach(settings, setting => dev.Git(["config", "--global", .. setting.Split('=')]));
        dev.Write(".git/info/attributes", "*.py -diff\n*.txt diff=hidden\n");
        dev.Git("replace", "HEAD", "HEAD^");

        Assert.Equal(digest, dev.With("GIT_DIFF_OPTS", "-u0").With("LANG", "tr_TR.UTF-8").Digest());
    }

    [SkippableFact]
    public void Names_that_are_not_utf8_stay_apart()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Other file systems refuse such names.");
        var dev = World.Gated();
        dev.Run("sh", "-c", @"seq 9 >""$(printf 'caf\350')""; seq 9 >""$(printf 'caf\351')""; git add -A; rm caf*").Succeeds();
        dev.Git("commit", "-qm", "Add");

        Assert.Equal([@"caf\xe8", @"caf\xe9"], dev.PendingFiles());
        Assert.NotEmpty(dev.Ask().Questions());
    }

    [Fact]
    public Task Status_all_shows_every_branch_and_worktree()
    {
        var dev = World.Gated();
        dev.Git("worktree", "add", "-q", "../agent");
        var agent = new Clone(World, World.Outside.PathOf("agent"));
        agent.Commit("a.py");
        agent.Verify();
        dev.Branch("typo").Commit("b.py", "one\n");
        dev.Branch().Commit("c.py");

        return Snapshot(dev.Tool("status", "--all").ToString().Replace('\\', '/'));
    }

    private static Clone After(Clone clone, params string[] command)
    {
        clone.Git(command);
        return clone;
    }

    private static Clone Cloned(Sandbox world, params string[] flags)
    {
        world.Gated();
        return world.Teammate(flags);
    }
}
