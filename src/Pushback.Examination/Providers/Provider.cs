using System.Diagnostics;
using System.Net;
using Microsoft.Extensions.AI;
using Pushback.Core;
using Pushback.Core.Agents;
using Pushback.Core.Processes;
using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Privacy;

namespace Pushback.Examination.Providers;

/// <summary>A way to reach a model. Making one checks the settings, and sends nothing.</summary>
internal sealed class Provider(string name, string? model, string destination, Func<IChatClient> connect)
{
    private const int LongestCause = 800;

    public static readonly TimeSpan LongestTimeLimit = TimeSpan.FromHours(1);

    private bool takesSchemas = true;

    public string Name { get; } = name;

    public string? Model { get; } = model;

    /// <summary>Where a prompt goes, fit to show: a host or a program, never a secret.</summary>
    public string Destination { get; } = destination;

    /// <summary>How many bytes of material a prompt may hold.</summary>
    public int Budget => BudgetOf(Name);

    /// <summary>For one call.</summary>
    public TimeSpan TimeLimit { get; private set; } = TimeSpan.FromSeconds(name == "ollama" ? 300 : 120);

    public ApiKey? Key { get; init; }

    public static int BudgetOf(string? name) => name == "ollama" ? HostedProviders.OllamaBudget : BriefingText.UsualBudget;

    /// <summary>Null for the offline examiner.</summary>
    public static Provider? From(UserSettings settings)
    {
        var provider = settings.Provider switch
        {
            null or UserSettings.Offline => null,
            "openai" => HostedProviders.OpenAI(settings),
            "anthropic" => HostedProviders.Anthropic(settings),
            "gemini" => HostedProviders.Gemini(settings),
            "ollama" => HostedProviders.Ollama(settings),
            "command" => ProgramProviders.Command(settings),
            _ => ProgramProviders.Agent(settings),
        };
        if (provider is not null && settings.TimeoutSeconds is { } seconds)
        {
            provider.TimeLimit = TimeSpan.FromSeconds(Math.Clamp(seconds, 1, LongestTimeLimit.TotalSeconds));
        }

        return provider;
    }

    /// <summary>The providers that seem to be set up on this machine. Only variables and PATH are looked at.</summary>
    public static List<string> Detect()
    {
        var programs = CodingAgent.Programs.Where(program => ProgramPath.Find(program.Executable) is not null);
        var found = programs.Select(program => program.Provider).ToList();
        string[] services = ["anthropic", "openai", "gemini"];
        found.AddRange(services.Where(service => UserSettings.Variable($"{service.ToUpperInvariant()}_API_KEY") is not null));
        if (ProgramPath.Find("ollama") is not null || UserSettings.Variable("OLLAMA_HOST") is not null)
        {
            found.Add("ollama");
        }

        return found;
    }

    /// <summary>One call to the model. No temperature is sent, and no token limit that can be left out: many models refuse them.</summary>
    /// <param name="schema">Left out from then on, if the server refuses it.</param>
    /// <exception cref="PushbackException">There is no whole reply, and asking again at once would not help.</exception>
    public async Task<string> ReplyAsync(IReadOnlyList<ChatMessage> messages, ChatResponseFormat? schema, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(TimeLimit);
        var options = new ChatOptions { ResponseFormat = takesSchemas ? schema : null };
        try
        {
            using var client = connect();
            var text = (await client.GetResponseAsync(messages, options, deadline.Token)).Text;
            if (text.Length > Limits.ModelReplyBytes)
            {
                throw ProviderException.TooLong();
            }

            return text;
        }
        catch (Exception fault) when (!cancel.IsCancellationRequested && fault is not PushbackException)
        {
            if (deadline.IsCancellationRequested)
            {
                throw Fault($"it did not answer within {TimeLimit.TotalSeconds} s (PUSHBACK_TIMEOUT sets that).");
            }

            var refusal = ProviderException.Within(fault) ?? new ProviderException(fault.GetBaseException().Message);
            if (options.ResponseFormat is null || !refusal.IsAboutTheSchema)
            {
                throw Fault(refusal);
            }

            takesSchemas = false;
            return await ReplyAsync(messages, null, cancel);
        }
    }

    /// <summary>Makes one small call that holds nothing of the user's.</summary>
    /// <returns>How long it took.</returns>
    public async Task<TimeSpan> ProbeAsync(CancellationToken cancel)
    {
        var started = Stopwatch.GetTimestamp();
        var reply = await ReplyAsync([new(ChatRole.User, """This is a test of the connection. Reply with {"ok": true}""")], null, cancel);
        if (string.IsNullOrWhiteSpace(reply))
        {
            throw Fault("its reply is empty.");
        }

        return Stopwatch.GetElapsedTime(started);
    }

    public ProviderFault Fault(string words) => new(Cause(words), "Run the same command again");

    private PushbackException Fault(ProviderException refusal)
    {
        // A status shows that a server was reached.
        if (refusal.Status is null && refusal.Remedy is null && AgentSandbox.NoNetworkAdvice is { } advice)
        {
            return new PushbackException(Cause(refusal.Message), advice);
        }

        var remedy = refusal.Remedy ?? RemedyForKey(refusal.Status);
        return remedy is null ? Fault(refusal.Message) : new ProviderFault(Cause(refusal.Message), Scrubbed(remedy));
    }

    private string? RemedyForKey(HttpStatusCode? status)
    {
        if (status is not HttpStatusCode.Unauthorized || Name == "ollama")
        {
            return null;
        }

        if (Key is null)
        {
            return $"No key was sent, as none is meant for this server. Put its key in {ApiKey.OwnVariable}";
        }

        return $"Check the key in {Key.Source}";
    }

    private string Cause(string words) => $"{Name} ({Destination}) failed: {SafeText.Line(Redactor.Text(Scrubbed(words)), LongestCause)}";

    // Some servers repeat the key in their errors.
    private string Scrubbed(string words) =>
        Key is { Value.Length: > 3 } ? words.Replace(Key.Value, Redactor.Mark, StringComparison.Ordinal) : words;
}
