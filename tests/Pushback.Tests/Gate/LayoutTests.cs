using Pushback.Core.Git;

namespace Pushback.Tests.Gate;

public sealed class LayoutTests : SandboxTest
{
    [Fact]
    public void An_ordinary_clone_is_laid_out_as_git_says()
    {
        var dev = World.Unpublished();
        var said = dev.Git("rev-parse", "--path-format=absolute", "--git-dir", "--git-path", "objects", "--show-toplevel").Split('\n');
        var paths = Array.ConvertAll(said, Path.GetFullPath);

        Assert.Equal(new Layout("sha1", paths[0], paths[0], paths[1], paths[2]), Layout.Ordinary(dev.Folder));
    }

    [Theory]
    [InlineData("core.bare", "true")]
    [InlineData("core.worktree", "../elsewhere")]
    [InlineData("extensions.worktreeConfig", "true")]
    [InlineData("extensions.objectFormat", "sha256")]
    public void A_setting_that_could_change_the_layout_leaves_it_to_git(string key, string value)
    {
        var dev = World.Unpublished();

        dev.Git("config", key, value);

        Assert.Null(Layout.Ordinary(dev.Folder));
    }

    [Fact]
    public void A_linked_worktree_is_left_to_git()
    {
        var dev = World.Unpublished();

        dev.Git("worktree", "add", "-q", "linked");

        Assert.Null(Layout.Ordinary(dev.PathOf("linked")));
    }
}
