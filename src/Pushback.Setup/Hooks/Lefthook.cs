using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Pushback.Core;
using Pushback.Core.Text;
using Pushback.Core.Undo;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Hooks;

/// <summary>Lefthook. The gate is a script job: a "run" job is skipped when HEAD has nothing to push, whatever else is being pushed.</summary>
internal sealed partial class Lefthook(EditPlan plan, HooksFolder hooks, string config) : IHookManager
{
    private const string Script = "pushback.sh";

    public string Name => "lefthook";

    private string SourceFolder => Setting("source_dir") ?? ".lefthook";

    public static Lefthook? Find(EditPlan plan, HooksFolder hooks) =>
        (
            from ending in new[] { ".yml", ".yaml", ".json", ".jsonc", ".toml" }
            from name in new[] { "lefthook", ".lefthook", ".config/lefthook" }
            where plan.State(name + ending).Exists
            select new Lefthook(plan, hooks, name + ending)
        ).FirstOrDefault();

    public bool Runs(string hook) => plan.Text(hooks.FileFor(hook))?.Contains("call_lefthook", StringComparison.Ordinal) == true;

    public bool Has(string hook) => Setting([.. KeysFor(hook), "runner"]) is not null && plan.State(ScriptFor(hook)).Exists;

    public string? Obstacle(string hook) =>
        Environment.GetEnvironmentVariable("LEFTHOOK") is "0" or "false" ? "LEFTHOOK=0 is set, which switches lefthook off. Unset it."
        : Setting(hook, "skip") == "true" ? $"{config} skips the whole {hook} hook. Remove its `skip`."
        : Setting(hook, "parallel") == "true" && UsesInput().Count(plan.Text(config)!) > 1 && hook == HookScript.PrePush
            ? $"{config} runs pre-push jobs in parallel, and lefthook then gives git's input to only one of those with use_stdin. Remove `parallel`."
        : NpmHook.IsCalledIn(plan.Text(config)) ? $"{config} still runs the npm pushback-cli, which will block every push. Remove that job."
        : null;

    public void Join(string hook)
    {
        var input = hook == HookScript.PrePush;
        plan.Edit(config, text => Setting([.. KeysFor(hook), "runner"]) is not null
                ? text
                : Path.GetExtension(config) switch
                {
                    ".toml" => MarkedBlock.Put(text, TomlTables([.. HookScript.AllHooks.Where(each => each == hook || Has(each))])),
                    ".json" or ".jsonc" => JsonEdit.Set(
                        text,
                        KeysFor(hook),
                        input ? new JsonObject { ["runner"] = "sh", ["use_stdin"] = true } : new JsonObject { ["runner"] = "sh" }
                    ),
                    _ => YamlEdit.Add(text, KeysFor(hook), input ? ["runner: sh", "use_stdin: true"] : ["runner: sh"]),
                });
        plan.SetText(ScriptFor(hook), $"#!/bin/sh\nexec sh {HookScript.CommittedPath} {hook} \"$@\"\n", isScript: true);
        LineEndPin.Add(plan, SourceFolder, Script);
    }

    public void Leave(string hook)
    {
        var edited = Path.GetExtension(config) switch
        {
            ".toml" => MarkedBlock.Remove(plan.Text(config)!),
            ".json" or ".jsonc" => JsonEdit.Remove(plan.Text(config)!, KeysFor(hook)),
            _ => YamlEdit.Remove(plan.Text(config)!, KeysFor(hook)),
        };
        plan.SetText(config, edited);
        plan.SetText(ScriptFor(hook), null);
        LineEndPin.Remove(plan, SourceFolder);
    }

    private static string[] KeysFor(string hook) => [hook, "scripts", Script];

    private static string TomlTables(string[] names) =>
        string.Concat(
            names.Select(hook =>
                $"[{hook}.scripts.\"{Script}\"]\nrunner = \"sh\"\n{(hook == HookScript.PrePush ? "use_stdin = true\n" : "")}"
            )
        );

    [GeneratedRegex(@"use_stdin\W+true")]
    private static partial Regex UsesInput();

    private string ScriptFor(string hook) => Path.Combine(SourceFolder, hook, Script);

    private string? Setting(params string[] keys)
    {
        var text = plan.Text(config) ?? "";
        try
        {
            return Path.GetExtension(config) switch
            {
                ".toml" => Toml.At(Toml.Parse(text), keys) is var value && value is true ? "true" : value?.ToString(),
                ".json" or ".jsonc" => JsonEdit.Get(text, keys)?.ToString(),
                _ => YamlEdit.At(YamlEdit.Parse(text), keys)?.ToString(),
            };
        }
        catch (InvalidDataException fault)
        {
            throw new PushbackException($"{config} cannot be read: {fault.Message}", "Correct the file and run this again.", fault);
        }
    }
}
