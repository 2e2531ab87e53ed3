using Pushback.Core.Text;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Pushback.Examination.Providers;
using Spectre.Console;

namespace Pushback.Cli.Terminal;

/// <summary>Questions about settings. Callers make sure that there is a terminal.</summary>
internal static class Prompts
{
    public static bool Confirm(string question) => AnsiConsole.Confirm(Markup.Escape(question), defaultValue: false);

    /// <summary>The chosen examiner. If none is chosen and a model is at hand, this asks once and remembers the answer.</summary>
    public static IExaminer Examiner(UserSettings settings)
    {
        var found = settings.Provider is null ? Provider.Detect() : [];
        if (found.Count == 0)
        {
            return ExaminerChoice.From(settings);
        }

        AnsiConsole.WriteLine(
            $"A model asks better questions than the built-in examiner. Found on this machine: {string.Join(", ", found)}."
        );
        AnsiConsole.WriteLine(
            "It would be sent your diff and answers, with secrets redacted. `verify --show-prompt` prints what goes out."
        );
        var name = AnsiConsole.Prompt(
            new TextPrompt<string>("Which examiner?").AddChoices([.. found, UserSettings.Offline]).DefaultValue(UserSettings.Offline)
        );
        var model =
            name == "ollama" && settings.Model is null ? AnsiConsole.Ask<string>("Which model (`ollama list` shows yours)?").Trim() : null;
        var examiner = ExaminerChoice.From(settings with { Provider = name, Model = settings.Model ?? model });
        UserSettings.Remember(name, model);
        AnsiConsole.WriteLine($"Remembered in {SafeText.Line(UserSettings.FilePath)}.");
        return examiner;
    }
}
