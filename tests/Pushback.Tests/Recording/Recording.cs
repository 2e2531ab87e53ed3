using Pushback.Core.Gate;
using Pushback.Core.PullRequests;
using Pushback.Core.Verification;
using Pushback.Examination.Conversation;
using Conversations = Pushback.Examination.Conversation;
using Target = Pushback.Core.Gate.Target;

namespace Pushback.Tests.Recording;

/// <summary>Passes a conversation without starting the tool, for tests of where the trailer goes.</summary>
internal static class Recording
{
    public static string Pass(this Clone dev, string? reference = null, string? since = null) => dev.Pass(new Target(reference, since));

    public static PendingChange Pending(this Clone dev, Target target) =>
        new Conversations.Verifier(dev.Folder).WithGate(gate => target.Locate(gate).Pending);

    public static string[] PendingFiles(this Clone dev, Target target) => [.. dev.Pending(target).Change!.Files.Select(file => file.Path)];

    /// <summary>The files that <c>verify</c> would ask about.</summary>
    public static string[] AskedAbout(this Clone dev)
    {
        var remainder = new Conversations.Verifier(dev.Folder).WithGate(gate => Plan.For(gate, new Target()).Remainder);
        return remainder is { IsTrivial: false } ? [.. remainder.Edit.Files.Select(file => file.Path)] : [];
    }

    /// <summary>The check on a pull request from HEAD into main. It reads no receipts.</summary>
    public static PullRequestReport Check(this Clone dev, bool requireAllCommits = true) =>
        dev.Check(new PullRequest("origin/main", "HEAD") { DefaultBranch = "main" }, requireAllCommits);

    public static PullRequestReport Check(this Clone dev, PullRequest request, bool requireAllCommits = true) =>
        new Conversations.Verifier(dev.Folder).WithGate(gate => new PullRequestCheck(gate.Repository, requireAllCommits).Run(request));

    /// <summary>What <c>verify</c> would say, notes included.</summary>
    /// <param name="digest">What the conversation was about, if not the change that is pending now.</param>
    public static string Pass(this Clone dev, Target target, string? digest = null)
    {
        // Git started from this process does not read the sandbox's HOME.
        File.AppendAllText(dev.PathOf(".git/config"), "[user]\nname = Dev\nemail = dev@example.com\n");
        var transcript = Clone.Transcript(digest ?? dev.Pending(target).Change!.Digest);
        var step = new Conversations.Verifier(dev.Folder).Record(target, () => Transcript.Parse(transcript, "the transcript"));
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
