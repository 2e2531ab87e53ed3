using Pushback.Core.Git;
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
        using ICommittedFiles files = backEnd == "git" ? new CatFileFiles(repository) : LibGitFiles.TryOpen(repository.GitDirectory)!;

        Assert.Equal(
            [("app.py", true), ("link", false), ("sub/é [x].txt", true), ("vendor", false)],
            files.List(tree).Select(file => (file.Path, file.IsRegular))
        );
        Assert.Equal(["one", "two"], files.Lines(files.Find(tree, "sub/é [x].txt")!.Id, 100)!);
        Assert.All(["sub", "absent", "*.py"], path => Assert.Null(files.Find(tree, path)));
        Assert.Null(files.Read(dev.Id("HEAD:app.py"), 100));
    }
}
