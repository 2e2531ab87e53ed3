using Pushback.Core.Changes;
using Pushback.Core.Policy;

namespace Pushback.Examination.Privacy;

/// <summary>Files whose content is never shown to an examiner or an agent: only that they changed.</summary>
internal static class PrivateFiles
{
    private static readonly PathPatterns Always = new([
        ".env",
        ".env.*",
        "*.env",
        ".envrc",
        ".dev.vars",
        "*.pem",
        "*.key",
        "*.p8",
        "*.p12",
        "*.pfx",
        "*.jks",
        "*.keystore",
        "*.ppk",
        "*.snk",
        "*.kdbx",
        "id_rsa*",
        "id_dsa*",
        "id_ecdsa*",
        "id_ed25519*",
        ".npmrc",
        ".pypirc",
        ".netrc",
        "_netrc",
        ".pgpass",
        ".htpasswd",
        ".git-credentials",
        "credentials",
        "credentials.json",
        "service-account*.json",
        "kubeconfig",
        "secrets.json",
        "secrets.y*ml",
        "secrets.toml",
        "*.secret",
        "*.secrets",
        "*.tfvars",
        "*.tfstate",
        "*.tfstate.*",
        "*.publishsettings",
        ".ssh/",
        ".aws/",
    ]);

    public static bool Hides(this TeamPolicy policy, string path) => Always.Matches(path.ToLowerInvariant()) || policy.IsPrivate(path);

    /// <summary>A rename does not make a private file public.</summary>
    public static bool Hides(this TeamPolicy policy, FileChange file) =>
        policy.Hides(file.Path) || (file.OldPath != file.Path && policy.Hides(file.OldPath));
}
