namespace Pushback.Tests.Gate;

public sealed class ProcessCountTests : SandboxTest
{
    [SkippableFact]
    public void More_commits_tags_and_trailers_start_no_more_processes()
    {
        var dev = World.Gated().Branch();
        var spy = new GitSpy(World);

        Assert.Equal(CallsAfterMoreWork("a", 2), CallsAfterMoreWork("b", 6));

        (int Hook, int Check) CallsAfterMoreWork(string name, int commits)
        {
            var lines = "";
            for (var n = 0; n < commits; n++)
            {
                dev.Commit($"{name}{n}.py");
                dev.Verify();
                lines += dev.RefLine($"refs/tags/{name}{n}");
            }

            spy.Watching(dev).Typing(lines).Tool("check", "origin", World.Remote).Succeeds();
            var hook = spy.Calls;
            spy.Watching(dev).Tool("ci", "--base", "origin/main", "--require-all-commits").Succeeds();
            return (hook, spy.Calls);
        }
    }
}
