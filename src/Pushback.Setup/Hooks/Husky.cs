using Pushback.Core.Storage;
using Pushback.Core.Text;
using Pushback.Core.Undo;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Hooks;

/// <summary>Husky and Husky.Net. Both run .husky/NAME and regenerate .husky/_; Husky.Net's tasks get no input, so the gate is called directly.</summary>
internal sealed class Husky(EditPlan plan, HooksFolder hooks, string folder) : IHookManager
{
    private const string Shebang = "#!/bin/sh\n";

    // Git's ref lines can be read only once, so they are kept and put back for the lines that follow.
    private const string PrePush = $"""
        pushback_refs=$(cat)
        printf '%s\n' "$pushback_refs" | sh {HookScript.CommittedPath} pre-push "$@" || exit
        [ -z "$pushback_refs" ] || exec <<PUSHBACK_REFS
        $pushback_refs
        PUSHBACK_REFS

        """;

    public string Name => File.Exists(Path.Combine(folder, "task-runner.json")) ? "Husky.Net" : "Husky";

    /// <summary>The .husky folder that git uses, which in a monorepo may lie deeper; else the one at the top.</summary>
    public static Husky? Find(EditPlan plan, HooksFolder hooks)
    {
        var used = Path.GetFileName(hooks.Path) == "_" ? Path.GetDirectoryName(hooks.Path)! : hooks.Path;
        var isHuskys = hooks.IsCommitted && (Path.GetFileName(used) == ".husky" || File.Exists(Path.Combine(hooks.Path, "h")));
        var folder = isHuskys ? used : Paths.Real(plan.Locate(".husky"));
        return isHuskys || Directory.Exists(folder) ? new Husky(plan, hooks, folder) : null;
    }

    public bool Runs(string hook) => hooks.Path == folder || hooks.Path == Path.Combine(folder, "_");

    public bool Has(string hook) => MarkedBlock.IsIn(plan.Text(FileFor(hook)));

    public string? Obstacle(string hook) =>
        Environment.GetEnvironmentVariable("HUSKY") == "0" ? "HUSKY=0 is set, which switches Husky off. Unset it."
        : Runs(hook) && !File.Exists(hooks.FileFor(hook)) && hooks.Path != folder
            ? "Husky is not installed in this checkout. Run `npm install`, or `npx husky`."
        : null;

    public void Join(string hook)
    {
        var call = hook == HookScript.PrePush ? PrePush : $"sh {HookScript.CommittedPath} {hook} \"$@\" || exit\n";
        plan.Edit(FileFor(hook), text => Insert(text.Length == 0 ? Shebang : NpmHook.Disable(text), call), isScript: true);
        LineEndPin.Add(plan, folder, HookScript.AllHooks);
    }

    public void Leave(string hook)
    {
        if (Has(hook))
        {
            plan.Edit(FileFor(hook), text => MarkedBlock.Remove(text) is var rest && rest != Shebang ? rest : "");
            LineEndPin.Remove(plan, folder);
        }
    }

    // First, before anything can read the input or exit, but after husky.sh, which runs the whole file again.
    private static string Insert(string text, string call)
    {
        var lines = text.Split('\n');
        var after = Array.FindIndex(lines, line =>
            line.StartsWith(". ", StringComparison.Ordinal) && line.Contains("husky.sh", StringComparison.Ordinal)
        );
        var skipped =
            after >= 0 ? after + 1
            : text.StartsWith("#!", StringComparison.Ordinal) ? 1
            : 0;
        return MarkedBlock.Put(text, call, Math.Min(text.Length, lines.Take(skipped).Sum(line => line.Length + 1)));
    }

    private string FileFor(string hook) => Path.Combine(folder, hook);
}
