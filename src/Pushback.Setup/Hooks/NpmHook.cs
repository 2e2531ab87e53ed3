using System.Text.RegularExpressions;

namespace Pushback.Setup.Hooks;

/// <summary>Recognises the calls to the npm pushback-cli, which this tool replaces.</summary>
internal static partial class NpmHook
{
    public static bool IsCalledIn(string? text) => text is not null && !HookScript.IsOurs(text) && Call().IsMatch(text);

    /// <summary>Whether the script does nothing else.</summary>
    public static bool IsAll(string? text) =>
        IsCalledIn(text) && Call().Replace(text!, "").Split('\n').All(line => line.TrimStart() is "" or ['#', ..]);

    /// <summary>The script with those calls turned into comments. The ":" keeps an enclosing "if" valid.</summary>
    public static string Disable(string text) => Call().Replace(text, call => $": # replaced by Pushback: {call.Value.Trim()}");

    [GeneratedRegex(@"^[^#\n]*((?<!dotnet[ -])\bpushback(-cli)?(@\S+)? check\b|\.pushback/hooks/pre-push).*$", RegexOptions.Multiline)]
    private static partial Regex Call();
}
