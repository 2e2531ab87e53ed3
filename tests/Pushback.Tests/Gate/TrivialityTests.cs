namespace Pushback.Tests.Gate;

public sealed class TrivialityTests : SandboxTest
{
    [Theory]
    [InlineData("four.py", "a\nb\nc\nd\n", "trivial")]
    [InlineData("five.py", "a\nb\nc\nd\ne\n", "blocked")]
    [InlineData("web/yarn.lock", "a\nb\nc\nd\ne\nf\n", "trivial")]
    [InlineData("Api.generated.cs", "a\nb\nc\nd\ne\nf\n", "trivial")]
    [InlineData("logo.png", "\0\u0001", "blocked")]
    [InlineData(".pushback/guidance.md", "a\n", "blocked")]
    [InlineData("requirements.txt", "leftpad==1.0\n", "blocked")]
    public void A_new_file_is_weighed(string name, string text, string state)
    {
        var dev = World.Plain();
        dev.Commit(name, text);

        Assert.Equal(state, dev.State());
    }

    [Theory]
    [InlineData("\n", "\r\n", "trivial")]
    [InlineData("\n", "  \n", "trivial")]
    [InlineData("\napp", "\n  app", "blocked")]
    public void Line_ends_count_nothing_and_indentation_counts(string old, string replacement, string state)
    {
        var dev = World.Plain();
        dev.Commit("app.py", dev.Read("app.py").Replace(old, replacement, StringComparison.Ordinal));

        Assert.Equal(state, dev.State());
    }

    [Fact]
    public void A_rename_is_one_line_unless_it_brings_an_ignored_file_into_view()
    {
        var dev = World.Plain();
        dev.Commit("hidden.lock");
        dev.Publish().Git("mv", "app.py", "moved.py");
        dev.CommitAll("Move");
        Assert.Equal("trivial", dev.State());

        dev.Git("mv", "hidden.lock", "live.py");
        dev.CommitAll("Move another");
        Assert.Equal("blocked", dev.State());
    }

    [Fact]
    public void Trivial_pushes_add_up_off_the_default_branch()
    {
        var dev = World.Gated();
        dev.Commit("a.py", Clone.Code("a", 3));
        dev.Passes();
        dev.Commit("b.py", Clone.Code("b", 3));
        dev.Passes();

        dev.Branch().Commit("c.py", Clone.Code("c", 3));
        dev.Passes();
        dev.Commit("d.py", Clone.Code("d", 3));
        dev.Blocked();
        Assert.Equal(["c.py", "d.py"], dev.PendingFiles());
    }
}
