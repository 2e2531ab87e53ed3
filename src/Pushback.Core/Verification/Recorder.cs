using Pushback.Core.Coverage;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;
using Pushback.Core.Signatures;

namespace Pushback.Core.Verification;

/// <summary>Records a pass: first the receipt, so that no later fault costs the conversation, then the trailer.</summary>
internal sealed class Recorder(Gatekeeper gate)
{
    private Repository Repository => gate.Repository;

    public Receipt SaveConversation(Position position, Attestation attestation, IReadOnlyList<ReceiptExchange> exchanges)
    {
        var receipt = Draft(position, attestation) with { Exchanges = exchanges };
        gate.Receipts.Save(receipt);
        return receipt;
    }

    /// <summary>Writes the receipt of a change that earlier conversations explain.</summary>
    public Receipt SaveRestored(Position position, Remainder remainder)
    {
        var change = position.Pending.Change!;
        if (remainder.Sources is [var same] && same.Digest == change.Digest && gate.HasReceipt(change, position.Pending.Policy))
        {
            return same;
        }

        var receipt = Draft(position, remainder.Attestation) with
        {
            RestoredFrom = [.. remainder.Sources.Select(source => source.Digest)],
            Edited = remainder.Edited,
        };
        gate.Receipts.Save(receipt);
        return receipt;
    }

    /// <summary>Writes the trailer, where the target can take one.</summary>
    /// <param name="isNew">Whether the tip was committed a moment ago, so that nobody else can have it.</param>
    public Recorded Stamp(Position position, Receipt receipt, bool isNew = false)
    {
        if (position.Tip is null)
        {
            return new Recorded(TrailerPlace.NextCommit, null, []);
        }

        if (position is { RefName: null, PullRequest: null })
        {
            return new Recorded(TrailerPlace.Nowhere, null, []);
        }

        try
        {
            var trailer = TrailerFor(position, receipt, position.Pending.Commits.Count);
            var writer = new TrailerWriter(gate, position, trailer);
            var recorded = position.PullRequest is { } pull ? writer.OnPullRequest(pull.Number) : writer.OnBranch(position.RefName!, isNew);
            return recorded with { Warnings = [.. recorded.Warnings, .. SignatureWarnings(position, trailer)] };
        }
        catch (PushbackException fault)
        {
            throw new PushbackException(
                $"The receipt is saved, but the trailer could not be written. {fault.Message}",
                $"{fault.Hint} Then run `{position.Target.VerifyCommand()}` again: it will not ask again.",
                fault
            );
        }
    }

    /// <summary>The trailer for a position, signed if the developer has a key.</summary>
    public Trailer TrailerFor(Position position, Receipt receipt, int commits)
    {
        var trailer = new Trailer(receipt.Digest, receipt.Attestation)
        {
            Commits = commits,
            Edited = receipt.Edited ?? 0,
            Base = position.Pending.Stretch!.Boundary.Commits,
            Squashed = SquashedDigest(position, receipt),
        };
        return SigningKey.Find(Repository)?.Sign(trailer) ?? trailer;
    }

    /// <summary>Speeds up the push that follows and clears out the store. Neither is worth failing a verification for.</summary>
    public void TidyUp(Position position)
    {
        try
        {
            StorePruning.Run(gate);
            if (position.Tip is not null && position.Branch.Length > 0)
            {
                Clearance.Leave(Repository, position.RefName!);
            }
        }
        catch (Exception fault) when (fault is PushbackException or IOException or UnauthorizedAccessException)
        {
            // Without the marker the hook takes its full path.
        }
    }

    private static Receipt Draft(Position position, Attestation attestation)
    {
        var commits = position.Pending.Commits;
        var title = commits is [.., var first] ? first.Subject : "Staged change";
        var receipt = Receipt.Of(position.Pending.Change!, position.Branch, title, attestation);
        return receipt with { Trees = [.. commits.Select(commit => commit.Tree).Distinct().Take(Receipt.MostTrees)] };
    }

    // The examiners are listed from the strongest down.
    private static bool IsWeaker(Attestation? some, Attestation other) =>
        Array.IndexOf(ExaminerKind.All, some?.Examiner) > Array.IndexOf(ExaminerKind.All, other.Examiner);

    // When all beneath is covered too, by examiners no weaker, the branch as a whole is explained, and a squash keeps that.
    private string? SquashedDigest(Position position, Receipt receipt)
    {
        if (position.Tip is null || position.Branch.Length == 0)
        {
            return null;
        }

        var branch = new BranchView(gate, position.Pending.Policy, position.Tip, position.Destination);
        if (branch.Survey(position.Pending.Stretch!.Boundary.Commits) is not var (below, whole))
        {
            return null;
        }

        var hasGap = below.Exists(segment => segment.Standing == Standing.Missing);
        var hasWeaker = below.Exists(segment => IsWeaker(segment.Trailer?.Attestation, receipt.Attestation));
        if (below.Count == 0 || whole.Change.Digest == receipt.Digest || hasGap || hasWeaker)
        {
            return null;
        }

        if (!gate.HasReceipt(whole.Change, position.Pending.Policy))
        {
            var earlier = below.Where(segment => segment.Trailer is not null).Select(segment => segment.Stretch.Change.Digest);
            var ofWhole = Receipt.Of(whole.Change, position.Branch, receipt.Title, receipt.Attestation);
            gate.Receipts.Save(ofWhole with { RestoredFrom = [receipt.Digest, .. earlier] });
        }

        return whole.Change.Digest;
    }

    private List<string> SignatureWarnings(Position position, Trailer trailer)
    {
        var signersCommit = position.PullRequest?.Base.Commit ?? gate.DefaultBranch?.Commit;
        if (new TrailerRules(Repository, position.Pending.Policy, signersCommit).RefusalOf(trailer) is not { } refusal)
        {
            return [];
        }

        return
        [
            $"The pull request check will refuse this commit: {refusal}. Run `{ThisTool.Command} enroll`, and `verify` again once your key is merged.",
        ];
    }
}
