using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Pushback.Examination.Providers;

namespace Pushback.Cli.Reports;

/// <summary>The offer of a model that is at hand, in the same words wherever it is made. The answer is remembered.</summary>
/// <param name="Found">The providers that seem to be set up on this machine.</param>
internal sealed record ModelConsent(UserSettings Settings, IReadOnlyList<string> Found)
{
    public string Offer => $"A model asks better questions than the built-in examiner. Found on this machine: {string.Join(", ", Found)}.";

    public IReadOnlyList<string> Lines =>
        [Offer, "It would be sent your diff and answers, with secrets redacted. `verify --show-prompt` prints what goes out."];

    /// <summary>Null when the developer has chosen already, or there is nothing to choose.</summary>
    public static ModelConsent? ToAsk(UserSettings settings)
    {
        if (settings.Provider is null && Provider.Detect() is { Count: > 0 } found)
        {
            return new ModelConsent(settings, found);
        }

        return null;
    }

    public bool NeedsModelName(string provider) => provider == "ollama" && Settings.Model is null;

    /// <summary>A choice that cannot work is refused before it is remembered.</summary>
    public IExaminer Accept(string provider, string? model)
    {
        var examiner = ExaminerChoice.From(Settings with { Provider = provider, Model = Settings.Model ?? model });
        UserSettings.Remember(provider, model);
        return examiner;
    }
}
