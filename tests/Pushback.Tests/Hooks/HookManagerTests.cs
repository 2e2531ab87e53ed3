using Pushback.Core;
using Pushback.Core.Adoption;
using Pushback.Setup.Editing;
using Pushback.Setup.Hooks;

namespace Pushback.Tests.Hooks;

/// <summary>Real pushes through the real hook managers.</summary>
public sealed class HookManagerTests : SandboxTest
{
    private const string Recorder = PlainHookTests.Recorder + "\n";

    [SkippableFact]
    public void Husky()
    {
        World.Provide(Programs.Need("node"));
        var husky = Programs.NeedFromNpm("husky");
        var dev = World.Plain();
        dev.Write(".husky/pre-push", "# ours\n" + Recorder);

        JoinsAndLeaves(dev, ".husky/pre-push", clone => clone.Run(husky).Succeeds());
    }

    [SkippableFact]
    public void Where_husky_runs_no_gate_the_user_is_told_how_to_mend_it()
    {
        World.Provide(Programs.Need("node"));
        var husky = Programs.NeedFromNpm("husky");
        var dev = World.Plain();
        dev.Run(husky).Succeeds();
        dev.Adopt().Git("worktree", "add", "-q", "../second");
        var second = dev with { Folder = dev.PathOf("../second") };
        second.Commit("a.py");

        second.Tool("status").Says("Husky is not installed in this checkout").Says("npx husky");
        second.Tool("verify", "--ask").Says("npx husky");
        second.Run(husky).Succeeds();
        Assert.DoesNotContain("Husky", second.Tool("status").Said, StringComparison.Ordinal);

        second.Git("sparse-checkout", "set", "src");
        second.Tool("status").Says("git sparse-checkout add .husky .pushback");
        second.Tool("install").Exits(2).Says("git sparse-checkout add");
        Assert.False(File.Exists(second.PathOf(".husky/pre-push")));
    }

    [SkippableTheory]
    [InlineData("package.json", "{\n  \"simple-git-hooks\": {\n    \"pre-push\": \"{ echo $1; cat; } >>../seen\"\n  }\n}\n")]
    [InlineData(".simple-git-hooks.cjs", "// ours\nmodule.exports = {\n  'pre-push': '{ echo $1; cat; } >>../seen', // keep\n};\n")]
    public void Simple_git_hooks(string file, string config)
    {
        World.Provide(Programs.Need("node"));
        var manager = Programs.NeedFromNpm("simple-git-hooks");
        var dev = World.Plain();
        dev.Write("package.json", "{}");
        dev.Write(file, config);

        JoinsAndLeaves(dev, file, clone => clone.Run(manager).Succeeds());

        // The hook that it wrote still names our script, which is gone.
        dev.Commit("after.py");
        dev.Passes();
    }

    [Theory]
    [InlineData("export default {\n  preserveUnused: ['commit-msg'],\n}\n", true)]
    [InlineData("module.exports = { 'pre-push': `npm test`, 'pre-commit': \"a\" }", true)]
    [InlineData("module.exports = { ...shared }", false)]
    [InlineData("module.exports = { 'pre-push': ci ? 'a' : 'b' }", false)]
    [InlineData("module.exports = {};\nmodule.exports['pre-push'] = 'a';", false)]
    public void A_module_of_simple_git_hooks_is_edited_only_when_that_is_certain(string module, bool isEdited)
    {
        var joined = SimpleGitHooksConfig.Join("simple-git-hooks.js", module, "pre-push");

        Assert.Equal(isEdited, joined != module);
        Assert.Equal(module, SimpleGitHooksConfig.Leave("simple-git-hooks.js", joined, "pre-push"));
    }

    [SkippableFact]
    public void Husky_for_dotnet()
    {
        var husky = Programs.NeedFromNuGet("husky");
        World.Provide(husky);
        var dev = World.Plain();
        dev.Run(husky, "install").Succeeds();
        dev.Script(".husky/pre-push", ". \"$(dirname \"$0\")/_/husky.sh\"\n\n" + Recorder + "husky run --group none");

        JoinsAndLeaves(dev, ".husky/pre-push", clone => clone.Run(husky, "install").Succeeds());
    }

    [SkippableTheory]
    [InlineData(
        "lefthook.yml",
        "# ours\npre-push:\n  scripts:\n    seen.sh:   # keep\n      runner: sh\n      use_stdin: true\n\n# last\n"
    )]
    [InlineData("lefthook.yml", "pre-push:\n    jobs:\n        - script: seen.sh\n          runner: sh\n          use_stdin: true\n")]
    [InlineData("lefthook.toml", "# ours\n[pre-push.scripts.\"seen.sh\"]\nrunner = \"sh\"\nuse_stdin = true\n")]
    [InlineData(
        "lefthook.json",
        "{\n  \"pre-push\": {\n    \"scripts\": {\n      \"seen.sh\": {\"runner\": \"sh\", \"use_stdin\": true}\n    }\n  }\n}\n"
    )]
    public void Lefthook(string file, string config)
    {
        World.Provide(Programs.Need("node"));
        var lefthook = Programs.NeedFromNpm("lefthook");
        var dev = World.Plain();
        dev.Write(file, config);
        dev.Script(".lefthook/pre-push/seen.sh", Recorder);

        JoinsAndLeaves(dev, file, clone => clone.Run(lefthook, "install").Succeeds());
    }

    [Theory]
    [InlineData("lefthook.yml", "pre-push: [")]
    [InlineData("lefthook.json", "{")]
    [InlineData("lefthook.toml", "# >>> pushback\n")]
    public void Leaving_a_broken_lefthook_file_names_it(string file, string config)
    {
        World.Outside.Write(file, config);
        var manager = new Lefthook(new EditPlan(World.Root), new HooksFolder(World.Root, IsShared: false, IsCommitted: false), file);

        Assert.StartsWith(file, Assert.Throws<PushbackException>(() => manager.Leave("pre-push")).Message, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void Pre_commit()
    {
        World.Provide(Programs.Need("pre-commit"));
        var dev = World.Plain();
        dev.Write(
            ".pre-commit-config.yaml",
            "repos:\n- repo: local  # ours\n  hooks:\n  - {id: seen, name: seen, entry: touch ../seen, language: system, stages: [push], pass_filenames: false}\n"
        );
        dev.Run("pre-commit", "install", "-t", "pre-push").Succeeds();
        dev.Tool("setup", "--share").Succeeds();
        dev.Adopt().Run("pre-commit", "install", "-t", "pre-push").Succeeds();

        Gates(dev);
        Assert.True(File.Exists(dev.PathOf("../seen")));

        var mate = World.NewClone().Branch("mates");
        mate.Run("pre-commit", "install").Succeeds();
        mate.Commit("b.py");
        mate.Blocked();
    }

    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void Git_lfs_still_uploads(bool lfsCameFirst)
    {
        World.Provide(Programs.Need("git-lfs"));
        var dev = lfsCameFirst ? World.Plain() : World.Gated();
        dev.Run("git", "lfs", "install", "--local");
        dev.Git("lfs", "track", "*.bin");
        dev.Adopt().Write("model.bin", [0, 1, 2]);

        Gates(dev);

        Assert.Single(Directory.GetFiles(Path.Combine(World.Remote, "lfs", "objects"), "*", SearchOption.AllDirectories));
    }

    // The unexplained branch is pushed from main, where a manager sees no files to push.
    private static void Gates(Clone dev, string name = "feature")
    {
        dev.Branch(name).Commit(name + ".py");
        dev.Git("switch", "-q", "main");
        dev.Blocked("origin", name).Says("Not explained yet");
        dev.Verify("--ref", name);
        dev.Git("switch", "-q", name);
        dev.Passes("origin", name);
    }

    private void JoinsAndLeaves(Clone dev, string file, Action<Clone> install)
    {
        install(dev);
        var original = dev.Read(file);
        dev.Adopt().Tool("setup").Says("nothing to change");
        install(dev);
        Assert.DoesNotMatch("FAULT +hook", dev.Tool("doctor").Says("runs the gate through").Output);

        Gates(dev);
        Assert.EndsWith("origin\n" + dev.RefLine(), dev.Read("../seen"), StringComparison.Ordinal);

        var mate = World.NewClone();
        install(mate);
        Gates(mate, "mates");

        dev.Tool("uninstall").Succeeds();
        Assert.Equal(original, dev.Read(file));
    }
}
