using Pushback.Core;
using Pushback.Core.Adoption;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Hooks;

/// <summary>Finds what a repository uses for hooks, and plans joining or leaving it.</summary>
internal sealed class HookInstaller
{
    private readonly EditPlan plan;

    public HookInstaller(Repository repository, EditPlan plan)
    {
        this.plan = plan;
        Folder = HooksFolder.Of(repository);
        Plain = new PlainHooks(plan, Folder, OperatingSystem.IsWindows());

        // With several in a repository, the one that git runs.
        IHookManager?[] managers = [Husky.Find(plan, Folder), Lefthook.Find(plan, Folder), SimpleGitHooks.Find(plan, Folder)];
        Manager = Array.Find(managers, manager => manager is not null && Array.Exists(HookScript.AllHooks, manager.Runs))
            ?? Array.Find(managers, manager => manager is not null);
    }

    public HooksFolder Folder { get; }

    public PlainHooks Plain { get; }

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
            LineEndPin.Add(plan, TeamPolicy.Folder, Manager is SimpleGitHooks ? "*.sh" : "hook.sh");
        }

        foreach (var hook in HookScript.HooksFor(policy))
        {
            Manager?.Join(hook);
            Note(Manager?.Obstacle(hook));

            // Until the manager is installed in this clone, a plain hook stands in; the manager will replace it.
            if (Manager?.Runs(hook) == true)
            {
                continue;
            }

            if (!Folder.IsShared || mayWriteShared || Plain.Has(hook))
            {
                Plain.Install(hook);
                Note(Plain.LeftToDo(hook));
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
                Plain.Uninstall(hook);
            }
            else if (Plain.Has(hook))
            {
                Note($"{Folder.FileFor(hook)} serves other repositories too, and stays. `uninstall --shared-hooks` removes it.");
            }
        }

        plan.SetText(HookScript.CommittedPath, null);
        LineEndPin.Remove(plan, TeamPolicy.Folder);
    }

    private void Note(string? note)
    {
        if (note is not null && !plan.Notes.Contains(note))
        {
            plan.Notes.Add(note);
        }
    }
}
