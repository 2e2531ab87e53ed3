using System.Runtime.InteropServices;
using Pushback.Cli.Reports;
using Pushback.Core.Text;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Pushback.Examination.Providers;
using Spectre.Console;

namespace Pushback.Cli.Terminal;

/// <summary>Questions about settings. Callers make sure that there is a terminal.</summary>
internal static class Prompts
{
    public static bool Confirm(string question) => Ask(new ConfirmationPrompt(Markup.Escape(question)) { DefaultValue = false });

    /// <summary>The chosen examiner. If none is chosen and a model is at hand, this asks once and remembers the answer.</summary>
    public static IExaminer Examiner(UserSettings settings)
    {
        if (ModelConsent.ToAsk(settings) is not { } consent)
        {
            return ExaminerChoice.From(settings);
        }

        foreach (var line in consent.Lines)
        {
            AnsiConsole.WriteLine(line);
        }

        var choice = new TextPrompt<string>("Which examiner?").AddChoices([.. consent.Found, UserSettings.Offline]);
        var provider = Ask(choice.DefaultValue(UserSettings.Offline));
        string? model = null;
        if (consent.NeedsModelName(provider))
        {
            model = Ask(new TextPrompt<string>("Which model (`ollama list` shows yours)?")).Trim();
        }

        var examiner = consent.Accept(provider, model);
        AnsiConsole.WriteLine($"Remembered in {SafeText.Line(UserSettings.FilePath)}.");
        return examiner;
    }

    // A command may hold these signals back in order to tidy up, and a prompt would then go on waiting for its key.
    private static T Ask<T>(IPrompt<T> prompt)
    {
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => stop.CancelAsync());
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => stop.CancelAsync());
        return prompt.ShowAsync(AnsiConsole.Console, stop.Token).GetAwaiter().GetResult();
    }
}
