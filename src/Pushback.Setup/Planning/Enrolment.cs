using Pushback.Core;
using Pushback.Core.Git;
using Pushback.Core.Signatures;
using Pushback.Core.Text;
using Pushback.Core.Undo;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Planning;

/// <summary>Lists a developer's key in the working tree, and has <c>verify</c> sign with it.</summary>
internal static class Enrolment
{
    private static readonly string[] UsualKeys = ["id_ed25519_sk", "id_ecdsa_sk", "id_ed25519", "id_ecdsa", "id_rsa"];

    /// <summary>False when the key was listed already.</summary>
    /// <param name="keyFile">Null for the key that git signs with, else the usual one under ~/.ssh.</param>
    /// <param name="name">Null for git's user.email.</param>
    public static bool Enroll(Repository repository, string? keyFile, string? name)
    {
        var current = SigningKey.Find(repository);
        var key = keyFile is null ? current ?? UsualKey() : new SigningKey(Path.GetFullPath(keyFile));
        var publicKey = key.PublicKey();
        var principal = name ?? repository.Setting("user.email") ?? "";

        // The file's first field is a list of patterns, and this must name one person.
        if (principal.Length == 0 || principal.Any(c => char.IsWhiteSpace(c) || char.IsControl(c) || "*?!,\"#".Contains(c)))
        {
            throw new PushbackException(
                $"\"{SafeText.Line(principal, 80)}\" cannot name a signer.",
                "Give --name an email address or a login, as one word."
            );
        }

        var plan = new EditPlan(repository.RequireWorkTree());
        var signers = plan.Text(AllowedSigners.FilePath) ?? "";
        if (!new AllowedSigners(signers).Mentions(publicKey))
        {
            var lineBreak = signers is "" or [.., '\n'] ? "" : "\n";
            plan.SetText(AllowedSigners.FilePath, signers + lineBreak + AllowedSigners.LineFor(principal, publicKey) + "\n");
        }

        new SparseCheckout(repository).Guard(plan);
        new Journal(repository).Apply("enroll", plan.Edits);
        if (key != current)
        {
            // Given the public half, ssh-keygen signs through the agent, and else with the private file beside it.
            repository.Git.Run("config", "--local", SigningKey.Setting, key.Value);
        }

        return plan.Edits.Count > 0;
    }

    private static SigningKey UsualKey()
    {
        var folder = Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify),
            ".ssh"
        );
        if (UsualKeys.Select(name => Path.Combine(folder, name)).FirstOrDefault(File.Exists) is not { } file)
        {
            throw new PushbackException("No SSH key was found.", "Name one with --key, or make one with `ssh-keygen -t ed25519`.");
        }

        return new SigningKey(file);
    }
}
