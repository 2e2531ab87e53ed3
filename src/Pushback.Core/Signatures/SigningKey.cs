using Pushback.Core.Git;
using Pushback.Core.Receipts;

namespace Pushback.Core.Signatures;

/// <summary>The developer's SSH key: the path of a private or public key file, or a public key that ssh-agent holds.</summary>
internal sealed record SigningKey(string Value, string Program = "ssh-keygen")
{
    public const string Setting = "pushback.signingKey";

    private string? Literal =>
        Value.StartsWith("key::", StringComparison.Ordinal) ? Value[5..]
        : IsPublicKey(Value) ? Value
        : null;

    /// <summary>Our own setting, else the key with which git signs, if that is an SSH key.</summary>
    public static SigningKey? Find(Repository repository)
    {
        if (repository.Git.Find("config", "--type=path", "--get", Setting) is { } own)
        {
            return own is "" or "none" ? null : new SigningKey(Locate(own));
        }

        var signsWithSsh = repository.Setting("gpg.format") == "ssh";
        var program = (signsWithSsh ? repository.Git.Find("config", "--type=path", "--get", "gpg.ssh.program") : null) ?? "ssh-keygen";
        if (repository.Git.Find("config", "--type=path", "--get", "user.signingKey") is { Length: > 0 } gits)
        {
            var key = new SigningKey(Locate(gits), program);
            return signsWithSsh || key.Literal is not null || File.Exists(key.Value) ? key : null;
        }

        return signsWithSsh && repository.Setting("gpg.ssh.defaultKeyCommand") is { Length: > 0 } command
            ? new SigningKey(repository.Git.Run("-c", $"alias.pushback-key=!{command}", "pushback-key").Split('\n')[0], program)
            : null;

        string Locate(string value) =>
            new SigningKey(value).Literal is null ? Path.GetFullPath(value, repository.WorkTree ?? repository.GitDirectory) : value;
    }

    /// <summary>The key's type and data, as an allowed_signers line has them.</summary>
    public string PublicKey()
    {
        var text = Literal ?? new[] { Value + ".pub", Value }.Where(File.Exists).Select(File.ReadAllText).FirstOrDefault(IsPublicKey);
        if (text is null)
        {
            using var keygen = new SshKeygen();
            var derived = keygen.Run(["-y", "-f", Value]);
            text = derived.Succeeded
                ? derived.Text
                : throw new PushbackException(
                    $"{Value} is not an SSH key: {derived.Error}",
                    "Name a key with --key, or make one with `ssh-keygen -t ed25519`."
                );
        }

        return string.Join(' ', text.Trim().Split(' ').Take(2));
    }

    public Trailer Sign(Trailer trailer)
    {
        using var keygen = new SshKeygen(Program);
        var payload = keygen.WriteFile("trailer", trailer.SignedText);
        var key = Literal is { } literal ? keygen.WriteFile("key.pub", literal + "\n") : Value;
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

    private static bool IsPublicKey(string text) =>
        text.Split(' ') is [var type, var data, ..] && data.StartsWith("AAAA", StringComparison.Ordinal) && type.Contains('-');
}
