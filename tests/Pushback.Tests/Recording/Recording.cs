using Pushback.Examination.Conversation;
using Conversations = Pushback.Examination.Conversation;

namespace Pushback.Tests.Recording;

/// <summary>Passes a conversation without starting the tool, for tests of where the trailer goes.</summary>
internal static class Recording
{
    /// <summary>What <c>verify</c> would say, notes included.</summary>
    public static string Pass(this Clone dev, string? reference = null, string? since = null)
    {
        // Git started from this process does not read the sandbox's HOME.
        File.AppendAllText(dev.PathOf(".git/config"), "[user]\nname = Dev\nemail = dev@example.com\n");
        var (verifier, target) = (new Conversations.Verifier(dev.Folder), new Core.Gate.Target(reference, since));
        var digest = verifier.WithGate(gate => target.Locate(gate).Pending.Change!.Digest);
        var step = verifier.Record(target, () => Transcript.Parse(Clone.Transcript(digest), "the transcript"));
        return string.Join('\n', [step.Message, .. step.Notes]);
    }

    /// <summary>A new SSH key, and the options with which git signs by it.</summary>
    public static string[] SigningWith(this Sandbox world, string name)
    {
        world.Outside.Run(Programs.Need("ssh-keygen"), "-q", "-t", "ed25519", "-N", "", "-f", name).Succeeds();
        return ["-c", "gpg.format=ssh", "-c", "user.signingKey=" + world.Outside.PathOf(name)];
    }

    public static Clone SignsWith(this Clone dev, string name)
    {
        dev.Sandbox.SigningWith(name);
        dev.Git("config", "gpg.format", "ssh");
        dev.Git("config", "user.signingKey", dev.Sandbox.Outside.PathOf(name));
        return dev;
    }

    public static bool IsSigned(this Clone dev, string revision = "HEAD") =>
        dev.Git("cat-file", "commit", revision).Contains("\ngpgsig ", StringComparison.Ordinal);
}
