using System.CommandLine;
using Pushback.Core;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Processes;
using Pushback.Core.Storage;
using Pushback.Core.Undo;
using Pushback.Setup.Editing;
using Pushback.Setup.Hooks;

namespace Pushback.Cli.Commands;

internal sealed class InstallCommand : Command
{
    public InstallCommand(Streams streams)
        : base(
            "install",
            "Install the hooks alone. It is quiet, and does nothing outside a set-up repository, so a build script can call it."
        )
    {
        var sharedHooks = SharedHooksOption();
        Add(sharedHooks);
        SetAction(parsed => Run(parsed.GetValue(sharedHooks), streams));
    }

    public static Option<bool> SharedHooksOption() =>
        new("--shared-hooks") { Description = "Allow writing to a hooks folder that other repositories use too." };

    private static int Run(bool mayWriteShared, Streams streams)
    {
        using var repository = ProgramPath.Find("git") is null ? null : Repository.TryOpen(Environment.CurrentDirectory);
        if (repository?.WorkTree is not { } top || !IsSetUp(repository, top))
        {
            return ExitCode.Fine;
        }

        var plan = new EditPlan(top);
        var installer = new HookInstaller(repository, plan);
        var isComplete = installer.Install(PolicyOf(repository, plan.Notes), mayWriteShared);
        ToolNote.Write(repository);

        // Where a hook manager's files are left out, a plain hook can still be written.
        var sparseAdvice = new SparseCheckout(repository).Advice(plan.Edits.Select(edit => edit.Path));
        var edits = sparseAdvice is null ? plan.Edits : plan.Edits.FindAll(edit => Paths.IsInside(edit.Path, repository.CommonDirectory));
        new Journal(repository).Apply("install", edits);
        plan.Notes.ForEach(streams.Warn);
        if (sparseAdvice is not null)
        {
            throw new PushbackException(sparseAdvice, "Until then, a hook that is among those files does not run.");
        }

        if (!isComplete)
        {
            throw new PushbackException(installer.SharedFolderAdvice);
        }

        return ExitCode.Fine;
    }

    // A sparse checkout may leave the folder out.
    private static bool IsSetUp(Repository repository, string top) =>
        Directory.Exists(Path.Combine(top, TeamPolicy.Folder))
        || (repository.FindCommit("HEAD") is { } head && repository.Objects.Info($"{head}:{TeamPolicy.FilePath}") is not null);

    // A broken policy is no reason to leave a clone without its hook, nor to fail someone's build.
    private static TeamPolicy PolicyOf(Repository repository, List<string> notes)
    {
        try
        {
            return new Gatekeeper(repository).PolicyAt(repository.FindCommit("HEAD"));
        }
        catch (PushbackException fault)
        {
            notes.Add(Faults.Describe(fault));
            return new TeamPolicy();
        }
    }
}
