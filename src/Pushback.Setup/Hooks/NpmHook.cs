using System.Text;
using System.Text.RegularExpressions;
using Pushback.Core.Adoption;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Hooks;

/// <summary>Takes the calls to the npm pushback-cli, which this tool replaces, out of a user's script: all of them for certain, or none.</summary>
internal static partial class NpmHook
{
    // The gate has passed by the time that the script runs, so a command that succeeds stands for the call wherever it is.
    private const string Replacement = ": replaced by Pushback";

    // Version 1 turned the call's whole line into a comment.
    private const string CommentedOut = ": # replaced by Pushback: ";

    /// <summary>Whether a file of any kind names the call outside a comment.</summary>
    public static bool IsNamedIn(string? text) => text is not null && FirstLineThatNamesIt(text) is not null;

    /// <summary>Whether the script may call the npm tool.</summary>
    public static bool IsCalledIn(string? script) => script is not null && FirstCallLine(script) is not null;

    /// <summary>Whether the script does nothing else.</summary>
    public static bool IsAll(string script) => Commands(script) is { Count: > 0 } commands && commands.TrueForAll(IsCertainCall);

    /// <summary>The script with each call replaced and everything around it kept; as it is, if one of them is in doubt.</summary>
    public static string Disable(string script)
    {
        var calls = Commands(script)?.FindAll(MayCall) ?? [];
        if (!calls.TrueForAll(IsCertainCall))
        {
            return script;
        }

        var edited = new StringBuilder();
        var copied = 0;
        foreach (var call in calls)
        {
            var endsScript = CertainCall().Match(OnOneLine(call)).Groups["exec"].Success;
            edited.Append(script, copied, call.Start - copied).Append(endsScript ? "exit 0" : Replacement);
            copied = call.Start + call.Text.Length;
        }

        return edited.Append(script, copied, script.Length - copied).ToString();
    }

    /// <summary>What the user has to do in this script by hand, if anything.</summary>
    public static string? LeftToDo(string shownPath, string? script)
    {
        if (script is null)
        {
            return null;
        }

        if (FirstCallLine(script) is { } number)
        {
            return $"{shownPath}:{number} still calls the npm pushback-cli, which will block every push. "
                + "The script was left as it is, and still runs. Take that call out yourself.";
        }

        var lost = Array.FindIndex(script.Split('\n'), line =>
            line.StartsWith(CommentedOut, StringComparison.Ordinal) && !IsAll(line[CommentedOut.Length..])
        );
        return lost < 0
            ? null
            : $"{shownPath}:{lost + 1} was made a comment by an earlier Pushback, with more than the npm tool's call. "
                + "Put back what you need of it, and delete the comment.";
    }

    private static int? FirstCallLine(string script)
    {
        if (HookScript.IsOurs(script) || !script.Contains("pushback", StringComparison.Ordinal))
        {
            return null;
        }

        if (Commands(script) is not { } commands)
        {
            return FirstLineThatNamesIt(script);
        }

        return commands.Find(MayCall) is { } call ? script.AsSpan(0, call.Start).Count('\n') + 1 : null;
    }

    private static int? FirstLineThatNamesIt(string text)
    {
        var at = Array.FindIndex(text.Split('\n'), line => !line.TrimStart().StartsWith('#') && Names(line));
        return at < 0 ? null : at + 1;
    }

    // Null for a script in another language, or one that was not understood.
    private static List<ShellCommand>? Commands(string script)
    {
        try
        {
            return ShellScript.IsInAnotherLanguage(script) ? null : ShellScript.Commands(script);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private static bool MayCall(ShellCommand command)
    {
        var text = OnOneLine(command);
        var onlyNamesIt =
            command.StandsAlone
            && text.Split(' ', 2)[0] is "echo" or "printf" or "[" or "[[" or "test"
            && !text.Contains("$(", StringComparison.Ordinal)
            && !text.Replace("\\`", "", StringComparison.Ordinal).Contains('`');
        return !onlyNamesIt && Names(text);
    }

    private static bool IsCertainCall(ShellCommand command) => command.StandsAlone && CertainCall().IsMatch(OnOneLine(command));

    private static string OnOneLine(ShellCommand command) => command.Text.Replace("\\\n", "", StringComparison.Ordinal);

    private static bool Names(string text) =>
        Mention()
            .IsMatch(
                text.Replace("dotnet pushback", "", StringComparison.Ordinal).Replace("dotnet-pushback", "", StringComparison.Ordinal)
            );

    // The last is a variable that holds the command.
    [GeneratedRegex(
        @"\bpushback(-cli)?(@\S+)?[""',\s]+check\b|\.pushback/hooks/pre-push|\A\w+=.*\bpushback-cli\b",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex Mention();

    // No part of it can run anything of the user's, or write a file.
    [GeneratedRegex(
        """
            \A (\w+=[\w./-]* \s+)* (?<exec>exec \s+)?
            (   ((npx|bunx|pnpx|yarn|pnpm|npm|bun) (\s+ (exec|dlx|x|-[\w-]*(=[\w@.^~-]+)?|pushback-cli(@[\w.^~-]+)?))* \s+)?
                ([\w./-]*/)? pushback(-cli)? (@[\w.^~-]+)? \s+ check
            |   ((sh|bash|node) \s+)?
                ([\w./"-] | \$\w+ | \$\{\w+\} | \$\(git\ rev-parse\ --show-toplevel\) | \$\(dirname\ (--\ )?"?\$0"?\))*
                \.pushback/hooks/pre-push (\.[cm]?js)? "?
            )
            (\s+ ([\w./=-]+ | "?\$(@|\*|\w+|\{[\w@]+\})"? | [12]?>&[12] | [12&]?>\s*/dev/null | <\s*/dev/(null|tty)))* \z
            """,
        RegexOptions.NonBacktracking | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex CertainCall();
}
