using System.Text.Json.Nodes;
using Pushback.Core.Adoption;
using Pushback.Core.Text;
using Pushback.Core.Undo;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Hooks;

/// <summary>simple-git-hooks. Each of its installs writes the hooks that its settings name, and deletes all others.</summary>
internal sealed class SimpleGitHooks(EditPlan plan, HooksFolder hooks, string config) : IHookManager
{
    private const string SkipVariable = "SKIP_SIMPLE_GIT_HOOKS";

    public string Name => "simple-git-hooks";

    public static SimpleGitHooks? Find(EditPlan plan, HooksFolder hooks)
    {
        var config = Array.Find(HookCalls.SimpleGitHooksFiles, file => plan.State(file).Exists);
        if (config is null || (config == "package.json" && !HasSettings(plan.Text(config) ?? "")))
        {
            return null;
        }

        return new SimpleGitHooks(plan, hooks, config);
    }

    // It copies the command into the hook, so an edit of its settings counts only from its next install.
    public bool Runs(string hook) => Calls(plan.Text(hooks.FileFor(hook)), hook);

    public bool Has(string hook) => Calls(plan.Text(config), hook) && plan.State(ScriptFor(hook)).Exists;

    public string ScriptFor(string hook) => HookCalls.SourcedPath(hook);

    public string? Obstacle(string hook)
    {
        if (Runs(hook) && Environment.GetEnvironmentVariable(SkipVariable) == "1")
        {
            return $"{SkipVariable}=1 is set, which switches {Name} off. Unset it.";
        }

        if (!Calls(plan.Text(config), hook))
        {
            return $"{Name} will delete the {hook} hook at its next install, because {config} does not call Pushback. "
                + $"Start its \"{hook}\" command with: {HookCalls.SourcingCommand(hook)};";
        }

        return NpmHook.IsNamedIn(plan.Text(config))
            ? $"{config} still runs the npm pushback-cli, which will block every push. Take that call out."
            : null;
    }

    public void Join(string hook)
    {
        plan.Edit(config, text => SimpleGitHooksConfig.Join(config, text, hook));
        plan.SetText(ScriptFor(hook), HookCalls.SourcedScript(hook), isScript: true);
    }

    // The hook that it wrote stays until its next install, and without the script does nothing of ours.
    public void Leave(string hook)
    {
        plan.Edit(config, text => SimpleGitHooksConfig.Leave(config, text, hook));
        plan.Put(ScriptFor(hook), FileState.Absent);
    }

    private static bool Calls(string? text, string hook) =>
        text?.Contains(HookCalls.SourcingCommand(hook), StringComparison.Ordinal) == true;

    private static bool HasSettings(string package)
    {
        try
        {
            return JsonEdit.Get(package, SimpleGitHooksConfig.PackageKey) is JsonObject;
        }
        catch (InvalidDataException)
        {
            // It cannot read the file either.
            return false;
        }
    }
}
