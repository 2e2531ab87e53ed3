using Pushback.Examination.Briefing;
using Conversations = Pushback.Examination.Conversation;

namespace Pushback.Tests.Harness;

internal static class Briefings
{
    /// <summary>The briefing on what is pending, gathered in process.</summary>
    public static ChangeBriefing Briefing(this Clone dev) => new Conversations.Verifier(dev.Folder).Peek(new Core.Gate.Target())!.Briefing;
}
