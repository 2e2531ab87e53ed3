using Microsoft.Extensions.AI;
using Pushback.Core;
using Pushback.Examination.Briefing;
using Pushback.Examination.Privacy;

namespace Pushback.Examination.Providers;

/// <summary>A way to reach a model. Making one checks the settings, and sends nothing.</summary>
internal sealed class Provider(string name, string? model, string destination, Func<IChatClient> connect)
{
    public string Name { get; } = name;

    public string? Model { get; } = model;

    /// <summary>Where a prompt goes, fit to show: a host or a program, never a secret.</summary>
    public string Destination { get; } = destination;

    /// <summary>How many bytes of material a prompt may hold.</summary>
    public int Budget => BudgetOf(Name);

    public TimeSpan TimeLimit { get; private set; }

    /// <summary>The key, which some servers repeat in their errors.</summary>
    public string? Secret { private get; init; }

    public static int BudgetOf(string? name) => name == "ollama" ? HostedProviders.OllamaBudget : BriefingText.UsualBudget;

    /// <summary>Null for the offline examiner.</summary>
    public static Provider? From(UserSettings settings)
    {
        var provider = settings.Provider switch
        {
            null or UserSettings.Offline => null,
            "openai" => HostedProviders.OpenAI(settings),
            "anthropic" => HostedProviders.Anthropic(settings),
            "ollama" => HostedProviders.Ollama(settings),
            _ => AgentPrograms.For(settings),
        };
        provider?.TimeLimit = TimeSpan.FromSeconds(Math.Clamp(settings.TimeoutSeconds ?? (provider.Name == "ollama" ? 300 : 120), 1, 3600));
        return provider;
    }

    /// <summary>The providers that seem to be set up on this machine. Only variables and PATH are looked at.</summary>
    public static List<string> Detect() =>
        [
            .. new[] { "claude", "codex", "pi" }.Where(program => Core.Processes.ProgramPath.Find(program) is not null),
            .. new[] { "anthropic", "openai" }.Where(name => UserSettings.Variable($"{name.ToUpperInvariant()}_API_KEY") is not null),
            .. Core.Processes.ProgramPath.Find("ollama") is null && UserSettings.Variable("OLLAMA_HOST") is null ? [] : new[] { "ollama" },
        ];

    public IChatClient Connect() => connect();

    public PushbackException Fault(string words) =>
        new(
            $"{Name} ({Destination}) failed: {Redactor.Line(Secret is { Length: > 3 } ? words.Replace(Secret, Redactor.Mark, StringComparison.Ordinal) : words)}",
            "This is no verdict, and any answers that you gave are kept. Run the same command again, or set PUSHBACK_PROVIDER=offline to go on without a model."
        );
}
