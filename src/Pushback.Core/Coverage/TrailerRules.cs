using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;
using Pushback.Core.Signatures;

namespace Pushback.Core.Coverage;

/// <summary>What the policy asks of a trailer, judged with no local state.</summary>
/// <param name="signersCommit">The commit whose list of signers counts.</param>
internal sealed class TrailerRules(Repository repository, TeamPolicy policy, string? signersCommit)
{
    private AllowedSigners? signers;

    public string? SignerOf(Trailer trailer) =>
        trailer.Signature is null || signersCommit is null
            ? null
            : (signers ??= AllowedSigners.InCommit(repository, signersCommit)).SignerOf(trailer);

    public string? ExaminerObjection(Attestation attestation) =>
        policy.Examiners.Contains(attestation.Examiner)
            ? null
            : $"the policy accepts {string.Join(" or ", policy.Examiners)} as examiner, not {Text.SafeText.Line(attestation.Examiner, 30)}";

    public string? ObjectionTo(Trailer trailer) =>
        ExaminerObjection(trailer.Attestation)
        ?? (
            !policy.RequireSignature || SignerOf(trailer) is not null ? null
            : trailer.Signature is null ? "its trailer is not signed, and the policy requires a signature"
            : $"its signature is not from a valid key in the base branch's {AllowedSigners.FilePath}, or is for another trailer"
        );
}
