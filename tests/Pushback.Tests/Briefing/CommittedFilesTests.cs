using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Examination.Trees;

namespace Pushback.Tests.Briefing;

public sealed class CommittedFilesTests : SandboxTest
{
    [Theory]
    [InlineData("libgit2")]
    [InlineData("git")]
    public void Both_back_ends_read_the_same(string backEnd)
    {
        var dev = World.Unpublished();
        dev.Commit("sub/é [x].txt", "\uFEFFone\r\ntwo");
        dev.Git("update-index", "--add", "--cacheinfo", $"120000,{dev.Id("HEAD:app.py")},link");
        dev.Git("update-index", "--add", "--cacheinfo", $"160000,{new string('1', 40)},vendor");
        var tree = dev.Git("write-tree");
        using var repository = Repository.Open(dev.Folder);
        using var files = Open(backEnd, repository);

        Assert.Equal(
            [("app.py", true), ("link", false), ("sub/é [x].txt", true), ("vendor", false)],
            files.List(tree).Select(file => (file.Path, file.IsRegular))
        );
        Assert.Equal(["one", "two"], files.Lines(files.Find(tree, "sub/é [x].txt")!.Id, 100)!);
        Assert.All(["sub", "absent", "*.py"], path => Assert.Null(files.Find(tree, path)));
        Assert.Null(files.Read(dev.Id("HEAD:app.py"), 100));
    }

    [SkippableTheory]
    [InlineData("libgit2")]
    [InlineData("git")]
    public void Names_that_are_not_utf8_are_listed_and_opened(string backEnd)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Other file systems refuse such names.");
        var dev = World.Unpublished();
        dev.Run("sh", "-c", @"for n in 350 351; do d=$(printf caf\\$n); mkdir $d; echo $n >$d/menu; done; git add -A; rm -r caf*")
            .Succeeds();
        var tree = dev.Git("write-tree");
        using var repository = Repository.Open(dev.Folder);
        using var files = Open(backEnd, repository);

        Assert.Equal(["app.py", @"caf\xe8/menu", @"caf\xe9/menu"], files.List(tree).Select(file => file.Path));
        Assert.Equal(["351"], files.Lines(files.Find(tree, @"caf\xe9/menu")!.Id, 100)!);

        using var walk = new Walkthrough(repository, ChangeDigest.Between(repository, tree, tree), new TeamPolicy(), [], []);
        Assert.Equal([@"caf\xe8/menu"], walk.Search("35", @"caf\xe8", 0).Select(hit => hit.Around.Path));
    }

    private static ICommittedFiles Open(string backEnd, Repository repository) =>
        backEnd == "git" ? new CatFileFiles(repository) : LibGitFiles.TryOpen(repository)!;
}
