using Pushback.Core;
using Pushback.Core.Adoption;
using Pushback.Core.Git;
using Pushback.Core.Storage;
using Pushback.Core.Undo;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Hooks;

/// <summary>Whether git would really run the gate in this checkout. Each answer comes with its fix.</summary>
internal sealed class HookHealth
{
    private readonly EditPlan files;
    private readonly HookInstaller hooks;
    private readonly SparseCheckout sparse;

    public HookHealth(Repository repository)
    {
        files = new EditPlan(repository.RequireWorkTree());
        hooks = new HookInstaller(repository, files);
        sparse = new SparseCheckout(repository);
    }

    private static string Reinstall => $"Run `{ThisTool.Command} install`.";

    /// <summary>
    /// For <c>status</c> and <c>verify</c>: the team's hook manager should bring the gate, and in this checkout it does not.
    /// Null when all is well, and for a repository with no manager, where that costs no process.
    /// </summary>
    public static string? Warning(Repository repository)
    {
        if (repository.WorkTree is not { } top)
        {
            return null;
        }

        try
        {
            var hasManager =
                File.Exists(Path.Combine(top, HookScript.CommittedPath)) || new SparseCheckout(repository).Hides(HookScript.CommittedPath);
            return hasManager && new HookHealth(repository).Fault(HookScript.PrePush) is { } fault
                ? $"the gate may not run here. {fault}"
                : null;
        }
        catch (Exception fault) when (fault is PushbackException or IOException or UnauthorizedAccessException)
        {
            return $"the hooks could not be checked. {fault.Message}";
        }
    }

    /// <summary>The name of the manager that runs this hook, if one does.</summary>
    public string? ManagerOf(string hook) => hooks.Manager?.Runs(hook) == true ? hooks.Manager.Name : null;

    /// <summary>Why git would not run the gate for this hook, or not for long. Null when it would.</summary>
    public string? Fault(string hook)
    {
        if (hooks.Manager is { } manager && manager.Runs(hook))
        {
            return ManagerFault(manager, hook);
        }

        var file = hooks.Folder.FileFor(hook);
        if (hooks.Plain.Has(hook))
        {
            // That one deletes the hooks that it does not know.
            var threat = (hooks.Manager as SimpleGitHooks)?.Obstacle(hook);
            return Unrunnable(file) ?? Unrunnable(hooks.Plain.SlotFor(hook)) ?? hooks.Plain.LeftToDo(hook) ?? threat;
        }

        if (hooks.Folder.IsShared)
        {
            return hooks.SharedFolderAdvice;
        }

        return sparse.Advice([file])
            ?? $"{files.Show(file)} {(File.Exists(file) ? "does not call Pushback" : "does not exist")}. {Reinstall}";
    }

    /// <summary>Says so when the hook works, but an earlier Pushback wrote it.</summary>
    public string? Renewal(string hook)
    {
        var script = ManagerOf(hook) is null ? hooks.Plain.SlotFor(hook) : files.Locate(HookScript.CommittedPath);
        return HookScript.IsOlder(files.Text(script))
            ? $"{files.Show(script)} was written by an earlier Pushback, and needs renewing. {Reinstall}"
            : null;
    }

    private string? ManagerFault(IHookManager manager, string hook)
    {
        if (!manager.Has(hook) || !HookScript.IsOurs(files.Text(HookScript.CommittedPath)))
        {
            return sparse.Advice([HookScript.CommittedPath, manager.ScriptFor(hook)])
                ?? $"{manager.Name} runs the {hook} hook, and does not call Pushback. {Reinstall}";
        }

        return manager.Obstacle(hook) ?? Unrunnable(hooks.Folder.FileFor(hook)) ?? BadLineEnds(files.Locate(HookScript.CommittedPath));
    }

    private string? Unrunnable(string path)
    {
        if (!FileState.At(Paths.Real(path)).IsExecutable)
        {
            return $"{files.Show(path)} is not executable, so git skips it. Run `chmod +x` on it.";
        }

        return BadLineEnds(path);
    }

    private string? BadLineEnds(string path) =>
        FileState.At(Paths.Real(path)).Bytes?.Contains((byte)'\r') == true
            ? $"{files.Show(path)} has CRLF line ends, which sh cannot run. {Reinstall}"
            : null;
}
