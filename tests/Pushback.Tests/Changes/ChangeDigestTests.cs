using Pushback.Core.Changes;
using Pushback.Core.Git;

namespace Pushback.Tests.Changes;

public sealed class ChangeDigestTests : SandboxTest
{
    [Fact]
    public void Every_kind_of_file_change_is_read()
    {
        var dev = World.Unpublished();
        dev.Write("gone.txt", "bye\n");
        dev.Write("tool.sh", "echo\n");
        dev.Write("link", "was a file\n");
        dev.Write("empty-gone", "");
        dev.CommitAll("Before");
        dev.Git("mv", "app.py", "moved é.py");
        dev.Git("rm", "-q", "gone.txt", "empty-gone");
        dev.Write("logo.png", [1, 0, 2]);
        dev.Write("tricky.txt", "diff --git a/x b/x\n@@ -1 +1 @@\n#\nno end");
        dev.Git("add", "-A");
        dev.Git("update-index", "--chmod=+x", "tool.sh");
        dev.Git("update-index", "--cacheinfo", $"120000,{dev.Id("HEAD:gone.txt")},link");
        dev.Git("update-index", "--add", "--cacheinfo", $"160000,{dev.Id()},vendor");
        dev.Git("commit", "-qm", "After");

        using var repository = Repository.Open(dev.Folder);
        var change = ChangeDigest.Between(repository, dev.Id("HEAD^^{tree}"), dev.Id("HEAD^{tree}"));

        Assert.Equal(
            [
                "empty-gone Deleted +0 -0",
                "gone.txt Deleted +0 -1",
                "link Modified +1 -1",
                "logo.png Added +0 -0",
                "moved é.py Renamed +0 -0",
                "tool.sh Modified +0 -0",
                "tricky.txt Added +4 -0",
                "vendor Added +1 -0",
            ],
            change.Files.Select(file => $"{file.Path} {file.Status} +{file.Added} -{file.Removed}")
        );
        Assert.Equal("logo.png", Assert.Single(change.Files, file => file.IsBinary).Path);
        Assert.Equal("vendor", Assert.Single(change.Files, file => file.IsSubmodule).Path);
        var tricky = Assert.Single(PatchReader.Read(repository, change, file => file.Path == "tricky.txt" ? 3 : 0));
        Assert.True(tricky.IsCut);
        Assert.Equal(new PatchLine('+', "#", 1, 3), tricky.Hunks[0].Lines[^1]);
    }
}
