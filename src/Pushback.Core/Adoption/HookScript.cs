using System.Globalization;
using System.Text.RegularExpressions;
using Pushback.Core.Policy;
using Pushback.Core.Storage;

namespace Pushback.Core.Adoption;

/// <summary>The shell script that git runs. It holds no local path, so it can be committed.</summary>
internal static partial class HookScript
{
    public const int Version = 2;
    public const string PrePush = "pre-push";

    /// <summary>Where hook managers call it, with the hook's name as its first argument.</summary>
    public const string CommittedPath = TeamPolicy.Folder + "/hook.sh";

    /// <summary>The ending under which the hook that was there before goes on running.</summary>
    public const string Previous = ".previous";

    /// <summary>The same for a hook that called the npm tool, which has a <see cref="Previous"/> of its own behind it.</summary>
    public const string Kept = ".kept";

    public static readonly string[] AllHooks = [PrePush, "pre-commit", "commit-msg", "post-commit"];

    private const string Mark = "\n# pushback-hook ";
    private const string Arguments = "hook=$1 earlier='' shared='' && shift";

    public static string Committed => Embedded.Text("hook.sh");

    public static string[] HooksFor(TeamPolicy policy) => policy.GatesCommits ? AllHooks : [PrePush];

    public static bool IsOurs(string? text) => text?.Contains(Mark, StringComparison.Ordinal) == true;

    /// <summary>Whether a later Pushback wrote it. That one is left in place.</summary>
    public static bool IsNewer(string? text) => IsOurs(text) && VersionOf(text!) > Version;

    public static bool IsOlder(string? text) => IsOurs(text) && VersionOf(text!) < Version;

    /// <summary>The script as a hook of its own, which goes on to the hooks that were there before.</summary>
    /// <param name="earlierText">The text of the hook with this ending, if there is one.</param>
    /// <param name="isShared">Whether it will run for every repository, and so must leave those without Pushback alone.</param>
    public static string Standalone(string hook, Func<string, string?> earlierText, bool isShared, bool isForWindows)
    {
        var script = Committed.Replace(
            Arguments,
            $"hook={hook} earlier=${{0%[/\\\\]*}}/{hook} shared='{(isShared ? "yes" : "")}'",
            StringComparison.Ordinal
        );
        foreach (var ending in new[] { Kept, Previous })
        {
            // One script that serves several hooks tells them apart by its own name, so it is run under the old one.
            if (earlierText(ending) is { } text && ShellThatNeedsItsName(text) is { } shell)
            {
                script = script.Replace(
                    $"with_input \"$earlier{ending}\"",
                    $"with_input {shell} -c '. \"$0{ending}\"' \"$earlier\"",
                    StringComparison.Ordinal
                );
            }
        }

        // pre-commit reads this line itself, and on Windows it cannot resolve /bin/sh.
        return isForWindows ? script.Replace("#!/bin/sh", "#!/usr/bin/env sh", StringComparison.Ordinal) : script;
    }

    private static int VersionOf(string text)
    {
        var line = text.Split(Mark, 2)[1].Split('\n', 2)[0];
        return int.TryParse(line, CultureInfo.InvariantCulture, out var version) ? version : int.MaxValue;
    }

    private static string? ShellThatNeedsItsName(string text)
    {
        if (!UsesOwnName().IsMatch(text) || text.Contains("BASH_SOURCE", StringComparison.Ordinal))
        {
            return null;
        }

        var shebang = ShellShebang().Match(text);
        return shebang.Success ? shebang.Groups["command"].Value : null;
    }

    [GeneratedRegex(@"\A#![ \t]*(?<command>[\w/]*/(env +)?(ba|da|k)?sh( +-[a-z]+)?)[ \t]*\n", RegexOptions.NonBacktracking)]
    private static partial Regex ShellShebang();

    [GeneratedRegex(@"basename\s+(--\s+)?""?\$\{?0|\$\{0##|husky\.sh", RegexOptions.NonBacktracking)]
    private static partial Regex UsesOwnName();
}
