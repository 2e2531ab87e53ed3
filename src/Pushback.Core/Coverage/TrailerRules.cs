using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;
using Pushback.Core.Signatures;
using Pushback.Core.Text;

namespace Pushback.Core.Coverage;

/// <summary>What the policy asks of a trailer, judged with no local state.</summary>
/// <param name="signersCommit">The commit whose list of signers counts.</param>
internal sealed class TrailerRules(Repository repository, TeamPolicy policy, string? signersCommit)
{
    private AllowedSigners? signers;

    public string? SignerOf(Trailer trailer)
    {
        if (trailer.Signature is null || signersCommit is null)
        {
            return null;
        }

        signers ??= AllowedSigners.InCommit(repository, signersCommit);
        return signers.SignerOf(trailer);
    }

    /// <summary>Why the policy does not accept the examiner. Null when it does.</summary>
    public string? RefusalOf(Attestation attestation)
    {
        if (policy.Examiners.Contains(attestation.Examiner))
        {
            return null;
        }

        return $"the policy accepts {string.Join(" or ", policy.Examiners)} as examiner, not {SafeText.Line(attestation.Examiner, 30)}";
    }

    /// <summary>Why the policy does not accept the trailer. Null when it does.</summary>
    public string? RefusalOf(Trailer trailer)
    {
        if (RefusalOf(trailer.Attestation) is { } refusal)
        {
            return refusal;
        }

        if (!policy.RequireSignature || SignerOf(trailer) is not null)
        {
            return null;
        }

        return trailer.Signature is null
            ? "its trailer is not signed, and the policy requires a signature"
            : $"its signature is not from a valid key in the base branch's {AllowedSigners.FilePath}, or is for another trailer";
    }
}
