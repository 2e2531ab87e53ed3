using Pushback.Core;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Storage;
using Pushback.Core.Undo;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Hooks;

/// <summary>Finds what a repository uses for hooks, and plans joining or leaving it.</summary>
internal sealed class HookInstaller
{
    private readonly EditPlan plan;
    private readonly PlainHooks plain;

    public HookInstaller(Repository repository, EditPlan plan)
    {
        this.plan = plan;
        Folder = HooksFolder.Of(repository);
        plain = new PlainHooks(plan, Folder);

        // With both in a repository, the one that git runs.
        IHookManager?[] managers = [Husky.Find(plan, Folder), Lefthook.Find(plan, Folder)];
        Manager = Array.Find(managers, manager => manager is not null && Array.Exists(HookScript.AllHooks, manager.Runs))
            ?? Array.Find(managers, manager => manager is not null);
    }

    public HooksFolder Folder { get; }

    public IHookManager? Manager { get; }

    public string SharedFolderAdvice =>
        $"Git runs hooks from {Folder.Path}, which other repositories may use too (core.hooksPath, or a link), so no hook was written and pushes are not gated. "
        + "Either give this repository its own with `git config core.hooksPath \"$(git rev-parse --path-format=absolute --git-common-dir)/hooks\"` and run "
        + $"`{ThisTool.Command} install`, or allow the shared folder with `{ThisTool.Command} install --shared-hooks`.";

    /// <summary>False when git would not run the gate, because its hooks are in a shared folder that may not be written.</summary>
    public bool Install(TeamPolicy policy, bool mayWriteShared)
    {
        var isComplete = true;
        if (Manager is not null && !HookScript.IsNewer(plan.Text(HookScript.CommittedPath)))
        {
            plan.SetText(HookScript.CommittedPath, HookScript.Committed, isScript: true);
            LineEndPin.Add(plan, TeamPolicy.Folder, "hook.sh");
        }

        foreach (var hook in HookScript.HooksFor(policy))
        {
            Manager?.Join(hook);
            if (Manager?.Obstacle(hook) is { } obstacle && !plan.Notes.Contains(obstacle))
            {
                plan.Notes.Add(obstacle);
            }

            // Until the manager is installed in this clone, a plain hook stands in; the manager will replace it.
            if (Manager?.Runs(hook) == true)
            {
                continue;
            }

            if (!Folder.IsShared || mayWriteShared || plain.Has(hook))
            {
                plain.Install(hook);
            }
            else
            {
                isComplete = false;
            }
        }

        return isComplete;
    }

    public void Uninstall(bool mayWriteShared)
    {
        foreach (var hook in HookScript.AllHooks)
        {
            Manager?.Leave(hook);
            if (!Folder.IsShared || mayWriteShared)
            {
                plain.Uninstall(hook);
            }
            else if (plain.Has(hook))
            {
                plan.Notes.Add($"{Folder.FileFor(hook)} serves other repositories too, and stays. `uninstall --shared-hooks` removes it.");
            }
        }

        plan.SetText(HookScript.CommittedPath, null);
        LineEndPin.Remove(plan, TeamPolicy.Folder);
    }

    /// <summary>Why git would not run the gate for this hook, with the fix. Null when it would.</summary>
    public string? Fault(string hook)
    {
        var reinstall = $"Run `{ThisTool.Command} install`.";
        var file = Folder.FileFor(hook);
        if (Manager?.Runs(hook) == true)
        {
            return !Manager.Has(hook) || !HookScript.IsOurs(plan.Text(HookScript.CommittedPath))
                ? $"{Manager.Name} runs the {hook} hook, and does not call Pushback. {reinstall}"
                : Manager.Obstacle(hook) ?? Unrunnable(file) ?? Unrunnable(plan.Locate(HookScript.CommittedPath), needsMode: false);
        }

        return plain.Has(hook) ? Unrunnable(file) ?? Unrunnable(plain.SlotFor(hook))
            : Folder.IsShared ? SharedFolderAdvice
            : $"{plan.Show(file)} {(File.Exists(file) ? "does not call Pushback" : "does not exist")}. {reinstall}";

        string? Unrunnable(string path, bool needsMode = true) =>
            FileState.At(Paths.Real(path)) switch
            {
                { Bytes: { } bytes } when bytes.Contains((byte)'\r') =>
                    $"{plan.Show(path)} has CRLF line ends, which sh cannot run. {reinstall}",
                { IsExecutable: false } when needsMode => $"{plan.Show(path)} is not executable, so git skips it. Run `chmod +x` on it.",
                _ => null,
            };
    }
}
