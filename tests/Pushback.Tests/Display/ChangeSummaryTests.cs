using Pushback.Examination.Display;
using Conversations = Pushback.Examination.Conversation;

namespace Pushback.Tests.Display;

public sealed class ChangeSummaryTests : SandboxTest
{
    [Fact]
    public void A_secret_in_the_subject_of_a_commit_is_redacted()
    {
        var dev = World.Plain().Branch();
        dev.Commit("feature.py", message: "Set password = \"hunter2-new\"\n\nThe old one had leaked.");

        var commit = new Conversations.Verifier(dev.Folder).Peek(new Core.Gate.Target())!.Subject.Commits[0];

        Assert.Equal("Set password = \"[redacted]\"", ChangeSummary.SubjectOf(commit));
    }
}
