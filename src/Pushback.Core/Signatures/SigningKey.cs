using Pushback.Core.Git;
using Pushback.Core.Receipts;

namespace Pushback.Core.Signatures;

/// <summary>The developer's SSH key: the path of a private or public key file, or a public key that ssh-agent holds.</summary>
internal sealed record SigningKey(string Value, string Program = "ssh-keygen")
{
    public const string Setting = "pushback.signingKey";

    private const string LiteralPrefix = "key::";

    /// <summary>Our own setting, else the key with which git signs, if that is an SSH key.</summary>
    public static SigningKey? Find(Repository repository)
    {
        if (PathSetting(repository, Setting) is { } own)
        {
            return own is "" or "none" ? null : new SigningKey(Locate(repository, own));
        }

        if (repository.Setting("gpg.format") == "ssh")
        {
            return OfGit(repository);
        }

        // Git signs with GnuPG here, and its setting may name an SSH key all the same.
        if (PathSetting(repository, "user.signingKey") is not { Length: > 0 } value)
        {
            return null;
        }

        var located = Locate(repository, value);
        return LiteralIn(located) is not null || File.Exists(located) ? new SigningKey(located) : null;
    }

    /// <summary>The key's type and data, as an allowed_signers line has them.</summary>
    public string PublicKey()
    {
        string[] files = [Value + ".pub", Value];
        var text = LiteralIn(Value) ?? files.Where(File.Exists).Select(File.ReadAllText).FirstOrDefault(IsPublicKey) ?? DerivedPublicKey();
        return string.Join(' ', text.Trim().Split(' ').Take(2));
    }

    public Trailer Sign(Trailer trailer)
    {
        using var keygen = new SshKeygen(Program);
        var payload = keygen.WriteFile("trailer", trailer.SignedText);
        var key = LiteralIn(Value) is { } literal ? keygen.WriteFile("key.pub", literal + "\n") : Value;
        var result = keygen.Run(["-Y", "sign", "-n", SshKeygen.Namespace, "-f", key, payload]);
        if (!result.Succeeded || !File.Exists(payload + ".sig"))
        {
            throw new PushbackException(
                $"Signing with {Value} failed: {result.Error}",
                $"Unlock the key, or choose another with `git config {Setting} PATH`."
            );
        }

        return trailer with
        {
            Signature = string.Concat(File.ReadAllLines(payload + ".sig").Where(line => !line.StartsWith('-'))),
        };
    }

    private static SigningKey? OfGit(Repository repository)
    {
        var program = PathSetting(repository, "gpg.ssh.program") ?? "ssh-keygen";
        if (PathSetting(repository, "user.signingKey") is { Length: > 0 } value)
        {
            return new SigningKey(Locate(repository, value), program);
        }

        if (repository.Setting("gpg.ssh.defaultKeyCommand") is { Length: > 0 } command)
        {
            // As an alias, the command runs in the shell that git has on every platform.
            var keys = repository.Git.Run("-c", $"alias.pushback-key=!{command}", "pushback-key");
            return new SigningKey(keys.Split('\n')[0], program);
        }

        return null;
    }

    private static string? PathSetting(Repository repository, string name) => repository.Git.Find("config", "--type=path", "--get", name);

    private static string Locate(Repository repository, string value) =>
        LiteralIn(value) is null ? Path.GetFullPath(value, repository.WorkTree ?? repository.GitDirectory) : value;

    // The public key, when the value is one and not a path.
    private static string? LiteralIn(string value)
    {
        if (value.StartsWith(LiteralPrefix, StringComparison.Ordinal))
        {
            return value[LiteralPrefix.Length..];
        }

        return IsPublicKey(value) ? value : null;
    }

    private static bool IsPublicKey(string text) =>
        text.Split(' ') is [var type, var data, ..] && data.StartsWith("AAAA", StringComparison.Ordinal) && type.Contains('-');

    private string DerivedPublicKey()
    {
        using var keygen = new SshKeygen();
        var derived = keygen.Run(["-y", "-f", Value]);
        if (!derived.Succeeded)
        {
            throw new PushbackException(
                $"{Value} is not an SSH key: {derived.Error}",
                "Name a key with --key, or make one with `ssh-keygen -t ed25519`."
            );
        }

        return derived.Text;
    }
}
