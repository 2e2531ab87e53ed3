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
        return signers.TryGetValue(key, out var known) ? known : signers[key] = Check(trailer.SignedText, trailer.Signature);
    }

    private string? Check(string signedText, string signature)
    {
        using var keygen = new SshKeygen();
        var list = keygen.WriteFile("allowed_signers", text.ReplaceLineEndings("\n") + "\n");
        var armored = keygen.WriteFile("signature", $"-----BEGIN SSH SIGNATURE-----\n{signature}\n-----END SSH SIGNATURE-----\n");
        return keygen
            .Run(["-Y", "find-principals", "-f", list, "-s", armored])
            .Lines.Select(line => line.Trim())
            .FirstOrDefault(principal =>
                keygen.Run(["-Y", "verify", "-n", SshKeygen.Namespace, "-f", list, "-I", principal, "-s", armored], signedText).Succeeded
            );
    }
}
