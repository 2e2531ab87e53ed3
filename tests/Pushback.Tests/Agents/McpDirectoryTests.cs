using static Pushback.Tests.Agents.McpDriver;

namespace Pushback.Tests.Agents;

/// <summary>Which worktree a call is about.</summary>
public sealed class McpDirectoryTests : SandboxTest
{
    [SkippableFact]
    public void The_server_names_a_blocked_worktree_and_follows_the_agent_there()
    {
        var dev = Shop.In(World);
        var tree = dev with { Folder = World.Outside.PathOf("second tree") };
        dev.Git("switch", "-q", "main");
        dev.Git("worktree", "add", "-q", tree.Folder, "feature");
        tree.Blocked();
        var there = new { directory = tree.Folder };

        var seen = new McpDriver(dev).Run(
            Call("status"),
            Call("start_verification"),
            Call("explain"),
            Call("git_diff"),
            Call("git_diff_stat", there),
            Call("start_verification", there),
            Submit(Shop.Informed)
        );

        Assert.All(seen.Results[..4], result => Assert.Contains("second tree (feature)", result, StringComparison.Ordinal));
        Assert.Equal(tree.Folder, (string?)seen.Json(1)["blocked_worktrees"]![0]!["directory"]);
        Assert.Contains("mailer.py", seen.Results[4], StringComparison.Ordinal);
        tree.Passes();
    }

    [SkippableFact]
    public void A_directory_outside_the_repositorys_worktrees_is_refused()
    {
        var dev = World.Gated();
        var stranger = World.NewClone();
        dev.Git("init", "-q", "nested");
        dev.Write("src/kept.txt", "");
        Directory.CreateSymbolicLink(dev.PathOf("link"), stranger.Folder);
        string[] outside = [stranger.Folder, "..", "nested", "link", "missing"];

        var seen = new McpDriver(dev).Run([
            Call("status", new { directory = "src" }),
            .. outside.Select(directory => Call("find_files", new { directory })),
        ]);

        Assert.NotNull(seen.Json(0)["state"]);
        Assert.All(seen.Results[1..], result => Assert.Matches("^error: .* is not in a worktree of the repository", result));
    }

    [SkippableFact]
    public void Started_outside_a_repository_it_goes_by_the_clients_roots()
    {
        var dev = Shop.In(World);
        var other = World.NewClone();
        var status = Call("status");

        var one = new McpDriver(World.Outside) { Roots = [dev.Folder] }.Run(status, Call("status", new { directory = other.Folder }));
        var two = new McpDriver(World.Outside) { Roots = [other.Folder, dev.Folder] }.Run(
            status,
            Call("status", new { directory = dev.Folder })
        );
        var none = new McpDriver(World.Outside).Run(Call("status", new { directory = dev.Folder }));

        Assert.Equal("blocked", (string?)one.Json(0)["state"]);
        Assert.Contains("is not in a worktree", one.Results[1], StringComparison.Ordinal);
        Assert.Contains("Give the one that you mean", two.Results[0], StringComparison.Ordinal);
        Assert.Equal("blocked", (string?)two.Json(1)["state"]);
        Assert.Contains("the client names no roots", none.Results[0], StringComparison.Ordinal);
    }
}
