using System.Globalization;
using System.Text.Json.Nodes;
using Pushback.Core;
using Pushback.Core.Agents;
using Pushback.Core.Storage;
using Pushback.Core.Text;

namespace Pushback.Examination.Providers;

/// <summary>The developer's own choice of model: the environment first, then their file. Nothing here is read from a repository.</summary>
/// <param name="Provider">Null until they have chosen.</param>
/// <param name="Key">From the file. <see cref="ApiKey"/> decides where it may go.</param>
internal sealed record UserSettings(string? Provider, string? Model, string? Endpoint, string? Command, string? Key, int? TimeoutSeconds)
{
    public const string Offline = "offline";

    public static readonly string[] ProviderNames =
    [
        Offline,
        "openai",
        "anthropic",
        "gemini",
        "ollama",
        .. CodingAgent.Programs.Select(program => program.Provider),
        "command",
    ];

    public static string FilePath => Path.Combine(SettingsFolder(), "pushback", "config.json");

    /// <summary>The file's endpoint, even when a variable names another.</summary>
    public string? SavedEndpoint { get; init; }

    /// <summary>Reads the variables that the providers share with other tools, such as their keys.</summary>
    public Func<string, string?> ReadVariable { get; init; } = Variable;

    public IReadOnlyList<string> Warnings { get; private init; } = [];

    public static string? Variable(string name) => Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;

    public static UserSettings Load()
    {
        var file = ReadFile();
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
            Saved("api_key"),
            Timeout() ?? file?["timeout"]?.AsCount()
        )
        {
            SavedEndpoint = Saved("endpoint"),
            Warnings = file?.UnknownKeys("version", "provider", "model", "endpoint", "command", "api_key", "timeout") ?? [],
        };

        string? Setting(string key) => Variable("PUSHBACK_" + key.ToUpperInvariant()) ?? Saved(key);

        string? Saved(string key) => own?[key]?.AsText().Trim() is { Length: > 0 } value ? value : null;
    }

    public static void Remember(string provider, string? model)
    {
        var text = File.Exists(FilePath) ? SavedText.ReadFile(FilePath, Limits.ConfigBytes) : "{\n  \"version\": 1\n}\n";
        if (model is not null)
        {
            text = JsonEdit.Set(text, ["model"], JsonValue.Create(model));
        }

        text = JsonEdit.Set(text, ["provider"], JsonValue.Create(provider));
        AtomicFile.Write(Paths.Real(FilePath), text, UnixFileMode.UserRead | UnixFileMode.UserWrite);
    }

    // The key must not reach a log through the record's own ToString.
    public override string ToString() => Provider ?? "not chosen";

    // A relative path would lead into the repository.
    private static string SettingsFolder()
    {
        if (Variable("XDG_CONFIG_HOME") is { } chosen && Path.IsPathRooted(chosen))
        {
            return chosen;
        }

        if (OperatingSystem.IsWindows() && Variable("APPDATA") is { } roaming && Path.IsPathRooted(roaming))
        {
            return roaming;
        }

        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        return Path.Combine(home, ".config");
    }

    private static JsonField? ReadFile()
    {
        if (!Path.IsPathRooted(FilePath) || !File.Exists(FilePath))
        {
            return null;
        }

        return JsonField.Parse(SavedText.ReadFile(FilePath, Limits.ConfigBytes), FilePath);
    }

    private static int? Timeout()
    {
        if (Variable("PUSHBACK_TIMEOUT") is not { } text)
        {
            return null;
        }

        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds))
        {
            throw new PushbackException($"PUSHBACK_TIMEOUT cannot be \"{SafeText.Line(text, 40)}\".", "Give a whole number of seconds.");
        }

        return seconds;
    }
}
