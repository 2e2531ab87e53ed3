using System.Text.RegularExpressions;
using Pushback.Core;
using Pushback.Core.Adoption;
using Pushback.Core.Text;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Hooks;

/// <summary>Lefthook. The gate is a script job: a "run" job is skipped when HEAD has nothing to push, whatever else is being pushed.</summary>
internal sealed partial class Lefthook(EditPlan plan, HooksFolder hooks, string config) : IHookManager
{
    public string Name => "lefthook";

    private string SourceFolder => Setting("source_dir") ?? ".lefthook";

    public static Lefthook? Find(EditPlan plan, HooksFolder hooks) =>
        HookCalls.LefthookFiles.FirstOrDefault(file => plan.State(file).Exists) is { } config ? new Lefthook(plan, hooks, config) : null;

    public bool Runs(string hook) => plan.Text(hooks.FileFor(hook))?.Contains("call_lefthook", StringComparison.Ordinal) == true;

    public bool Has(string hook) => HasJob(hook) && plan.State(ScriptFor(hook)).Exists;

    public string ScriptFor(string hook) => Path.Combine(SourceFolder, hook, HookCalls.LefthookScriptName);

    public string? Obstacle(string hook)
    {
        if (Environment.GetEnvironmentVariable("LEFTHOOK") is "0" or "false")
        {
            return "LEFTHOOK=0 is set, which switches lefthook off. Unset it.";
        }

        if (Setting(hook, "skip") == "true")
        {
            return $"{config} skips the whole {hook} hook. Remove its `skip`.";
        }

        if (hook == HookScript.PrePush && Setting(hook, "parallel") == "true" && UsesInput().Count(plan.Text(config)!) > 1)
        {
            return $"{config} runs pre-push jobs in parallel, and lefthook then gives git's input to only one of those with use_stdin. Remove `parallel`.";
        }

        return NpmHook.IsNamedIn(plan.Text(config))
            ? $"{config} still runs the npm pushback-cli, which will block every push. Remove that job."
            : null;
    }

    public void Join(string hook)
    {
        if (!HasJob(hook))
        {
            plan.Edit(config, text => WithJob(text, hook));
        }

        plan.SetText(ScriptFor(hook), HookCalls.LefthookScript(hook), isScript: true);
        LineEndPin.Add(plan, SourceFolder, HookCalls.LefthookScriptName);
    }

    public void Leave(string hook)
    {
        plan.SetText(config, FromConfig(text => WithoutJob(text, hook)));
        plan.SetText(ScriptFor(hook), null);
        LineEndPin.Remove(plan, SourceFolder);
    }

    [GeneratedRegex(@"use_stdin\W+true", RegexOptions.NonBacktracking)]
    private static partial Regex UsesInput();

    private bool HasJob(string hook) => Setting([.. HookCalls.LefthookKeys(hook), "runner"]) is not null;

    private string WithJob(string text, string hook) =>
        Path.GetExtension(config) switch
        {
            ".toml" => MarkedBlock.Put(
                text,
                string.Concat(HookScript.AllHooks.Where(each => each == hook || Has(each)).Select(HookCalls.LefthookToml))
            ),
            ".json" or ".jsonc" => JsonEdit.Set(text, HookCalls.LefthookKeys(hook), HookCalls.LefthookJson(hook)),
            _ => YamlEdit.Add(text, HookCalls.LefthookKeys(hook), HookCalls.LefthookYaml(hook)),
        };

    private string WithoutJob(string text, string hook) =>
        Path.GetExtension(config) switch
        {
            ".toml" => MarkedBlock.Remove(text),
            ".json" or ".jsonc" => JsonEdit.Remove(text, HookCalls.LefthookKeys(hook)),
            _ => YamlEdit.Remove(text, HookCalls.LefthookKeys(hook)),
        };

    private string? Setting(params string[] keys) =>
        FromConfig(text =>
            Path.GetExtension(config) switch
            {
                ".toml" => AsWritten(Toml.At(Toml.Parse(text), keys)),
                ".json" or ".jsonc" => JsonEdit.Get(text, keys)?.ToString(),
                _ => YamlEdit.At(YamlEdit.Parse(text), keys)?.ToString(),
            }
        );

    private static string? AsWritten(object? value) => value is true ? "true" : value?.ToString();

    private string? FromConfig(Func<string, string?> read)
    {
        try
        {
            return read(plan.Text(config) ?? "");
        }
        catch (InvalidDataException fault)
        {
            throw new PushbackException($"{config} cannot be read: {fault.Message}", "Correct the file and run this again.", fault);
        }
    }
}
