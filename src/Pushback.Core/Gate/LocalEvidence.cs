using Pushback.Core.Coverage;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;

namespace Pushback.Core.Gate;

/// <summary>What a developer's clone knows: its receipts, and what its remotes have.</summary>
internal sealed class LocalEvidence(Gatekeeper gate, TeamPolicy policy, Outgoing outgoing, string? tip)
    : Evidence(new TrailerRules(gate.Repository, policy, null), gate.Branches)
{
    private List<Trailer>? publishedTrailers;
    private List<Commit>? botCommits;

    // Anyone can compute a digest, so a trailer on an outgoing commit counts only with a receipt, or if it was published before.
    public override string? RefusalOf(Commit commit, Trailer trailer, string digest)
    {
        if (Rules.RefusalOf(trailer.Attestation) is { } refusal)
        {
            return refusal;
        }

        var counts = IsPublished(commit.Id) || ReceiptFor(digest) is not null || WasPublished(trailer);
        return counts ? null : "its trailer has no receipt in this clone";
    }

    public override Receipt? ReceiptFor(string digest) => gate.ReceiptFor(digest, policy);

    public override string? RefusalOfReceipt(string digest) =>
        gate.Receipts.Find(digest) is { } receipt ? Rules.RefusalOf(receipt.Attestation) : null;

    public override bool IsPublished(string commit) => !outgoing.Range.Contains(commit);

    public override long EditedIn(string commit)
    {
        var edited = 0;
        foreach (var trailer in Trailer.In(gate.Repository.History.Get(commit)))
        {
            edited = Math.Max(edited, trailer.Edited);
        }

        return edited > 0 && !Branches.HasLanded(commit) ? edited : 0;
    }

    // Anyone can type an author's name, so it counts only on a commit that a remote has.
    public override List<Commit> BotOriginalsOf(Commit commit)
    {
        if (!policy.Exempts(commit.Author))
        {
            return [];
        }

        botCommits ??= Elsewhere([.. new List<string>(policy.ExemptAuthors).ConvertAll(author => "--author=" + author)]);
        return botCommits.FindAll(other => other.Author == commit.Author && other.Subject == commit.Subject);
    }

    private bool WasPublished(Trailer trailer)
    {
        publishedTrailers ??= [.. Elsewhere(["--grep=" + Trailer.Key]).SelectMany(Trailer.In)];
        return publishedTrailers.Exists(other =>
            other.Digest == trailer.Digest && other.Squashed == trailer.Squashed && other.Attestation == trailer.Attestation
        );
    }

    // Published commits that the tip does not have: the ones that a rebase replaces, or a cherry-pick came from.
    private List<Commit> Elsewhere(string[] filters) =>
        gate.Repository.History.List(
            outgoing.AlsoPublished,
            tip is null ? [] : [tip],
            [.. Branches.WithoutExempt, "--remotes", "--fixed-strings", "-i", .. filters]
        );
}
