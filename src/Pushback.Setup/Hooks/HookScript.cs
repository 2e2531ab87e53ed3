using System.Text.RegularExpressions;
using Pushback.Core.Policy;
using Pushback.Core.Storage;

namespace Pushback.Setup.Hooks;

/// <summary>The shell script that git runs. It holds no local path, so it can be committed.</summary>
internal static partial class HookScript
{
    public const string PrePush = "pre-push";

    /// <summary>Where hook managers call it, with the hook's name as its first argument.</summary>
    public const string CommittedPath = TeamPolicy.Folder + "/hook.sh";

    public static readonly string[] AllHooks = [PrePush, "pre-commit", "commit-msg", "post-commit"];

    private const string Mark = "\n# pushback-hook ";
    private const string Arguments = "hook=$1 previous='' shared='' && shift";
    private const string RunPrevious = "with_input \"$previous\" \"$@\"";

    public static string Committed => Embedded.Text("hook.sh");

    public static string[] HooksFor(TeamPolicy policy) => policy.GatesCommits ? AllHooks : [PrePush];

    public static bool IsOurs(string? text) => text?.Contains(Mark, StringComparison.Ordinal) == true;

    /// <summary>Whether a later Pushback wrote it. That one is left in place.</summary>
    public static bool IsNewer(string? text) => IsOurs(text) && !text!.Contains(Mark + "1\n", StringComparison.Ordinal);

    /// <summary>The script as a hook of its own, which goes on to the hook that was there before.</summary>
    /// <param name="isShared">Whether it will run for every repository, and so must leave those without Pushback alone.</param>
    public static string Standalone(string hook, string? previousText, bool isShared)
    {
        var script = Committed.Replace(
            Arguments,
            $"hook={hook} previous=${{0%[/\\\\]*}}/{hook}.previous shared='{(isShared ? "yes" : "")}'",
            StringComparison.Ordinal
        );

        // One script that serves several hooks tells them apart by its own name, so it is run under the old one.
        if (
            previousText is not null
            && ShellShebang().Match(previousText) is { Success: true } shell
            && UsesOwnName().IsMatch(previousText)
            && !previousText.Contains("BASH_SOURCE", StringComparison.Ordinal)
        )
        {
            script = script.Replace(
                RunPrevious,
                $"with_input {shell.Groups["command"].Value.Trim()} -c '. \"$0.previous\"' \"${{previous%.previous}}\" \"$@\"",
                StringComparison.Ordinal
            );
        }

        // pre-commit reads this line itself, and on Windows it cannot resolve /bin/sh.
        return OperatingSystem.IsWindows() ? script.Replace("#!/bin/sh", "#!/usr/bin/env sh", StringComparison.Ordinal) : script;
    }

    [GeneratedRegex(@"\A#!\s*(?<command>[\w/]*/(env\s+)?(ba|da|k)?sh(\s+-[a-z]+)?)\s*\n")]
    private static partial Regex ShellShebang();

    [GeneratedRegex(@"basename\s+(--\s+)?""?\$\{?0|\$\{0##|husky\.sh")]
    private static partial Regex UsesOwnName();
}
