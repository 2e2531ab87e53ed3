using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;

namespace Pushback.Core.Coverage;

/// <summary>What a judge knows besides the commits. This is what the pull request check knows; a developer's clone knows more.</summary>
internal class Evidence(TrailerRules rules, BaseBranches branches)
{
    public BaseBranches Branches { get; } = branches;

    /// <summary>The tip of the branch that the range would go into. The npm tool hashed against that too.</summary>
    public string? Target { get; init; }

    /// <summary>The boundary of the whole pull request, where landed commits lie between that and the range.</summary>
    public IReadOnlyList<string>? Fork { get; init; }

    /// <summary>Whether the judge has a commit that lies outside the range. A clone that foretells the check has more than the check will.</summary>
    public Predicate<string> Sees { get; init; } = _ => true;

    protected TrailerRules Rules { get; } = rules;

    /// <summary>Why a trailer that fits its commits still does not count. Null when it does.</summary>
    /// <param name="digest">The digest of the change that it was found to be about.</param>
    public virtual string? RefusalOf(Commit commit, Trailer trailer, string digest) => Rules.RefusalOf(trailer);

    /// <summary>The receipt for a digest, if there is one that the policy accepts.</summary>
    public virtual Receipt? ReceiptFor(string digest) => null;

    /// <summary>Why the receipt for a digest does not count, if there is such a one.</summary>
    public virtual string? RefusalOfReceipt(string digest) => null;

    /// <summary>Whether a commit is in the range only because small pushes add up.</summary>
    public virtual bool IsPublished(string commit) => false;

    /// <summary>The lines that went unexplained in a commit beneath the range, and still count.</summary>
    public virtual long EditedIn(string commit) => 0;

    /// <summary>The published commits of an exempt author that this one may be a rebase of.</summary>
    public virtual List<Commit> BotOriginalsOf(Commit commit) => [];
}
