using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;

namespace Pushback.Core.Signatures;

/// <summary>The team's list of keys, in the format of ssh-keygen's ALLOWED SIGNERS.</summary>
internal sealed class AllowedSigners(string text)
{
    public const string FilePath = TeamPolicy.Folder + "/allowed_signers";

    private readonly Dictionary<string, string?> signers = [];

    public static AllowedSigners InCommit(Repository repository, string commit) =>
        new(repository.Objects.ReadText(commit, FilePath, Limits.SignersBytes) ?? "");

    public static string LineFor(string principal, string publicKey) => $"{principal} namespaces=\"{SshKeygen.Namespace}\" {publicKey}";

    public bool Mentions(string publicKey) =>
        text.Split('\n').Any(line => !line.TrimStart().StartsWith('#') && line.Contains(publicKey, StringComparison.Ordinal));

    /// <summary>Who signed the trailer, or null when no key that is listed and valid today did.</summary>
    public string? SignerOf(Trailer trailer)
    {
        if (trailer.Signature is null || string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        var key = trailer.SignedText + trailer.Signature;
        if (!signers.TryGetValue(key, out var signer))
        {
            signer = Check(trailer.SignedText, trailer.Signature);
            signers[key] = signer;
        }

        return signer;
    }

    private string? Check(string signedText, string signature)
    {
        using var keygen = new SshKeygen();
        var list = keygen.WriteFile("allowed_signers", text.ReplaceLineEndings("\n") + "\n");
        var armored = keygen.WriteFile("signature", $"-----BEGIN SSH SIGNATURE-----\n{signature}\n-----END SSH SIGNATURE-----\n");
        foreach (var line in keygen.Run(["-Y", "find-principals", "-f", list, "-s", armored]).Lines)
        {
            var principal = line.Trim();
            if (keygen.Run(["-Y", "verify", "-n", SshKeygen.Namespace, "-f", list, "-I", principal, "-s", armored], signedText).Succeeded)
            {
                return principal;
            }
        }

        return null;
    }
}
