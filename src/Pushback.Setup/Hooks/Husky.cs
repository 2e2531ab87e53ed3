using Pushback.Core.Adoption;
using Pushback.Core.Storage;
using Pushback.Core.Text;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Hooks;

/// <summary>Husky and Husky.Net. Both run .husky/NAME and regenerate .husky/_; Husky.Net's tasks get no input, so the gate is called directly.</summary>
internal sealed class Husky(EditPlan plan, HooksFolder hooks, string folder) : IHookManager
{
    public string Name => IsForDotnet ? "Husky.Net" : "Husky";

    private bool IsForDotnet => File.Exists(Path.Combine(folder, "task-runner.json"));

    private string InstallCommand
    {
        get
        {
            var shown = plan.Show(folder);
            if (IsForDotnet)
            {
                return shown == ".husky" ? "`dotnet husky install`" : $"`dotnet husky install --dir {SafeText.ShellWord(shown)}`";
            }

            return shown == ".husky" ? "`npm install` or `npx husky`" : $"`npm install` or `npx husky {SafeText.ShellWord(shown)}`";
        }
    }

    /// <summary>The .husky folder that git uses, which in a monorepo may lie deeper; else the one at the top.</summary>
    public static Husky? Find(EditPlan plan, HooksFolder hooks)
    {
        var used = Path.GetFileName(hooks.Path) == "_" ? Path.GetDirectoryName(hooks.Path)! : hooks.Path;
        var isHuskys = hooks.IsCommitted && (Path.GetFileName(used) == ".husky" || File.Exists(Path.Combine(hooks.Path, "h")));
        var folder = isHuskys ? used : Paths.Real(plan.Locate(".husky"));
        return isHuskys || Directory.Exists(folder) ? new Husky(plan, hooks, folder) : null;
    }

    public bool Runs(string hook) => hooks.Path == folder || hooks.Path == Path.Combine(folder, "_");

    public bool Has(string hook) => MarkedBlock.IsIn(plan.Text(ScriptFor(hook)));

    public string ScriptFor(string hook) => Path.Combine(folder, hook);

    public string? Obstacle(string hook)
    {
        if (Environment.GetEnvironmentVariable("HUSKY") == "0")
        {
            return "HUSKY=0 is set, which switches Husky off. Unset it.";
        }

        // core.hooksPath holds for every worktree, but the folder that it names is ignored, so a new worktree has none.
        if (Runs(hook) && hooks.Path != folder && !File.Exists(hooks.FileFor(hook)))
        {
            return $"{Name} is not installed in this checkout, so git runs no hook at all. "
                + $"Run {InstallCommand} here; each new worktree needs that once.";
        }

        return NpmHook.LeftToDo(plan.Show(ScriptFor(hook)), plan.Text(ScriptFor(hook)));
    }

    public void Join(string hook)
    {
        // Husky 9 gives every script to sh. The others have git run it, whatever its language.
        if (ShellScript.IsInAnotherLanguage(plan.Text(ScriptFor(hook)) ?? "") && (hooks.Path == folder || IsForDotnet))
        {
            plan.Notes.Add(
                $"{plan.Show(ScriptFor(hook))} is no shell script, so it was left as it is. Have it run "
                    + $"`sh {HookScript.CommittedPath} {hook}` first, with its own arguments and input, and stop if that fails."
            );
            return;
        }

        plan.Edit(ScriptFor(hook), text => HookCalls.JoinHusky(NpmHook.Disable(text), hook), isScript: true);
        LineEndPin.Add(plan, folder, HookScript.AllHooks);
    }

    public void Leave(string hook)
    {
        if (Has(hook))
        {
            plan.Edit(ScriptFor(hook), WithoutCall);
            LineEndPin.Remove(plan, folder);
        }
    }

    // A script that held nothing else is left blank, and so removed.
    private static string WithoutCall(string script)
    {
        var rest = MarkedBlock.Remove(script);
        return rest == HookCalls.Shebang ? "" : rest;
    }
}
