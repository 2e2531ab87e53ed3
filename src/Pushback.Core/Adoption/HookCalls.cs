using System.Text.Json.Nodes;
using Pushback.Core.Policy;
using Pushback.Core.Text;

namespace Pushback.Core.Adoption;

/// <summary>The committed lines with which hook managers call <see cref="HookScript"/>.</summary>
internal static class HookCalls
{
    public const string Shebang = "#!/bin/sh\n";
    public const string LefthookScriptName = "pushback.sh";

    // Git's ref lines can be read only once, so they are kept and put back for the lines that follow.
    private const string PrePush = $"""
        pushback_refs=$(cat)
        printf '%s\n' "$pushback_refs" | sh {HookScript.CommittedPath} pre-push "$@" || exit
        [ -z "$pushback_refs" ] || exec <<PUSHBACK_REFS
        $pushback_refs
        PUSHBACK_REFS

        """;

    /// <summary>The files in which simple-git-hooks looks for its settings, in its order.</summary>
    public static readonly string[] SimpleGitHooksFiles =
    [
        ".simple-git-hooks.cjs",
        ".simple-git-hooks.js",
        ".simple-git-hooks.mjs",
        "simple-git-hooks.cjs",
        "simple-git-hooks.js",
        "simple-git-hooks.mjs",
        ".simple-git-hooks.json",
        "simple-git-hooks.json",
        "package.json",
    ];

    /// <summary>The same for lefthook.</summary>
    public static IEnumerable<string> LefthookFiles =>
        from ending in new[] { ".yml", ".yaml", ".json", ".jsonc", ".toml" }
        from name in new[] { "lefthook", ".lefthook", ".config/lefthook" }
        select name + ending;

    /// <summary>Lines for the top of someone else's script, which goes on after them with git's arguments and input.</summary>
    public static string Inline(string hook) =>
        hook == HookScript.PrePush ? PrePush : $"sh {HookScript.CommittedPath} {hook} \"$@\" || exit\n";

    /// <summary>The file that holds <see cref="Inline"/> for a manager whose hooks are one-line commands.</summary>
    public static string SourcedPath(string hook) => $"{TeamPolicy.Folder}/{hook}.sh";

    public static string SourcedScript(string hook) => "# shellcheck shell=sh\n" + Inline(hook);

    /// <summary>Such a hook outlasts a switch to a branch without the file. It has no quotes, so it fits into any string.</summary>
    public static string SourcingCommand(string hook) => $"if [ -f {SourcedPath(hook)} ]; then . {SourcedPath(hook)}; fi";

    public static string LefthookScript(string hook) => $"{Shebang}exec sh {HookScript.CommittedPath} {hook} \"$@\"\n";

    public static string[] LefthookKeys(string hook) => [hook, "scripts", LefthookScriptName];

    public static string[] LefthookYaml(string hook) => hook == HookScript.PrePush ? ["runner: sh", "use_stdin: true"] : ["runner: sh"];

    public static JsonObject LefthookJson(string hook) =>
        hook == HookScript.PrePush ? new() { ["runner"] = "sh", ["use_stdin"] = true } : new() { ["runner"] = "sh" };

    public static string LefthookToml(string hook) =>
        $"[{hook}.scripts.\"{LefthookScriptName}\"]\nrunner = \"sh\"\n{(hook == HookScript.PrePush ? "use_stdin = true\n" : "")}";

    /// <summary>The line of .gitattributes without which a script may be checked out with CRLF, and then does not run.</summary>
    public static string LineEndPin(string pattern) => $"{pattern} text eol=lf\n";

    /// <summary>A Husky script with the call first, before anything can read the input or exit.</summary>
    public static string JoinHusky(string script, string hook)
    {
        var text = script.Length == 0 ? Shebang : script;
        var lines = text.Split('\n');

        // husky.sh runs the whole file again, so the call goes after it.
        var skipped = 1 + Array.FindIndex(lines, line =>
            line.StartsWith(". ", StringComparison.Ordinal) && line.Contains("husky.sh", StringComparison.Ordinal)
        );
        if (skipped == 0 && text.StartsWith("#!", StringComparison.Ordinal))
        {
            skipped = 1;
        }

        return MarkedBlock.Put(text, Inline(hook), Math.Min(text.Length, lines.Take(skipped).Sum(line => line.Length + 1)));
    }
}
