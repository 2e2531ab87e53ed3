using Pushback.Core.Git;
using Pushback.Core.Receipts;
using Pushback.Core.Verification;

namespace Pushback.Tests.Faults;

public sealed class PruningTests : SandboxTest
{
    [Fact]
    public void Old_receipts_go_unless_an_open_branch_needs_them()
    {
        var dev = World.Gated().Branch("open");
        dev.Commit("a.py");
        dev.Verify();
        using var repository = Repository.Open(dev.Folder);
        var store = new ReceiptStore(repository);
        var needed = store.All().Single() with { Time = DateTimeOffset.UtcNow.AddYears(-2) };
        store.Save(needed);
        for (var n = 0; n < StorePruning.ReceiptsAlwaysKept + 30; n++)
        {
            store.Save(
                needed with
                {
                    Digest = $"{n:x64}",
                    Branch = "merged",
                    TipTree = needed.BaseTree,
                    Time = needed.Time.AddHours(n + 1),
                }
            );
        }

        dev.Git("switch", "-q", "main");
        dev.Commit("b.py");
        dev.Verify();

        Assert.Equal(StorePruning.ReceiptsAlwaysKept + 1, store.All().Count);
        dev.Passes("origin", "open");
    }
}
