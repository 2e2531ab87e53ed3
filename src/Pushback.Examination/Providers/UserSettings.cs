using System.Globalization;
using System.Text.Json.Nodes;
using Pushback.Core;
using Pushback.Core.Storage;
using Pushback.Core.Text;

namespace Pushback.Examination.Providers;

/// <summary>The developer's own choice of model: the environment first, then their file. Nothing here is read from a repository.</summary>
/// <param name="Provider">Null until they have chosen.</param>
/// <param name="Key">From the file; the providers' usual variables come first.</param>
internal sealed record UserSettings(string? Provider, string? Model, string? Endpoint, string? Command, string? Key, int? TimeoutSeconds)
{
    public const string Offline = "offline";

    public static readonly string[] ProviderNames = [Offline, "openai", "anthropic", "ollama", "claude", "codex", "pi", "command"];

    public static string FilePath =>
        Path.Combine(
            new[] { Variable("XDG_CONFIG_HOME"), OperatingSystem.IsWindows() ? Variable("APPDATA") : null }.FirstOrDefault(
                Path.IsPathRooted
            )
                ?? Path.Combine(
                    Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify),
                    ".config"
                ),
            "pushback",
            "config.json"
        );

    public IReadOnlyList<string> Warnings { get; private init; } = [];

    public static string? Variable(string name) => Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;

    public static UserSettings Load()
    {
        var file =
            Path.IsPathRooted(FilePath) && File.Exists(FilePath)
                ? JsonField.Parse(SavedText.ReadFile(FilePath, Limits.ConfigBytes), FilePath)
                : null;
        var saved = file?["provider"]?.AsOneOf(ProviderNames);
        var provider = Variable("PUSHBACK_PROVIDER")?.ToLowerInvariant() ?? saved;
        if (provider is not null && !ProviderNames.Contains(provider))
        {
            throw new PushbackException(
                $"PUSHBACK_PROVIDER cannot be \"{SafeText.Line(provider, 40)}\".",
                $"Use one of: {string.Join(", ", ProviderNames)}."
            );
        }

        // The file's model, endpoint and key belong to the file's provider, and must not go to another.
        var own = saved is null || saved == provider ? file : null;
        return new UserSettings(
            provider,
            Setting("model"),
            Setting("endpoint"),
            Setting("command"),
            own?["api_key"]?.AsText(),
            Timeout() ?? file?["timeout"]?.AsCount()
        )
        {
            Warnings = file?.UnknownKeys("version", "provider", "model", "endpoint", "command", "api_key", "timeout") ?? [],
        };

        string? Setting(string key) => Variable("PUSHBACK_" + key.ToUpperInvariant()) ?? own?[key]?.AsText();
    }

    public static void Remember(string provider, string? model)
    {
        var text = File.Exists(FilePath) ? SavedText.ReadFile(FilePath, Limits.ConfigBytes) : "{\n  \"version\": 1\n}\n";
        text = model is null ? text : JsonEdit.Set(text, ["model"], JsonValue.Create(model));
        AtomicFile.Write(
            Paths.Real(FilePath),
            JsonEdit.Set(text, ["provider"], JsonValue.Create(provider)),
            UnixFileMode.UserRead | UnixFileMode.UserWrite
        );
    }

    // The key must not reach a log through the record's own ToString.
    public override string ToString() => Provider ?? "not chosen";

    private static int? Timeout() =>
        Variable("PUSHBACK_TIMEOUT") is not { } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds) ? seconds
        : throw new PushbackException($"PUSHBACK_TIMEOUT cannot be \"{SafeText.Line(text, 40)}\".", "Give a whole number of seconds.");
}
