using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Pushback.Core.Text;

namespace Pushback.Core.Adoption;

/// <summary>Puts our call in front of a hook's command in the settings of simple-git-hooks, and takes it out again.</summary>
internal static partial class SimpleGitHooksConfig
{
    public const string PackageKey = "simple-git-hooks";

    private const string Blank = @"(?:\s|//[^\n]*\n|/\*(?:[^*]|\*+[^*/])*\*+/)*";
    private const string Quoted = """ "(?:[^"\\\n]|\\.)*" | '(?:[^'\\\n]|\\.)*' | `(?:[^`\\$]|\\.)*` """;
    private const RegexOptions Options = RegexOptions.NonBacktracking | RegexOptions.IgnorePatternWhitespace;

    /// <summary>The text as it is where the edit would not be certain.</summary>
    /// <exception cref="InvalidDataException">A JSON file is not valid.</exception>
    public static string Join(string file, string text, string hook)
    {
        var call = HookCalls.SourcingCommand(hook);
        if (text.Contains(call, StringComparison.Ordinal))
        {
            return text;
        }

        if (!IsJson(file))
        {
            return JoinModule(text, hook, call);
        }

        return JsonEdit.Get(text, KeysFor(file, hook)) switch
        {
            null => JsonEdit.Set(text, KeysFor(file, hook), JsonValue.Create(call)),
            JsonValue value when value.TryGetValue(out string? command) => JsonEdit.Set(
                text,
                KeysFor(file, hook),
                JsonValue.Create($"{call}; {command}")
            ),
            _ => text,
        };
    }

    public static string Leave(string file, string text, string hook)
    {
        var call = HookCalls.SourcingCommand(hook);
        if (IsJson(file) && JsonEdit.Get(text, KeysFor(file, hook))?.ToString() == call)
        {
            var rest = JsonEdit.Remove(text, KeysFor(file, hook));

            // With no settings at all, its install fails.
            return file == "package.json" && JsonEdit.Get(rest, PackageKey) is null
                ? JsonEdit.Set(text, [PackageKey], new JsonObject())
                : rest;
        }

        return text.Replace(ModuleEntry(hook, call), "", StringComparison.Ordinal).Replace(call + "; ", "", StringComparison.Ordinal);
    }

    private static bool IsJson(string file) => file.EndsWith(".json", StringComparison.Ordinal);

    private static string[] KeysFor(string file, string hook) => file == "package.json" ? [PackageKey, hook] : [hook];

    private static string ModuleEntry(string hook, string call) => $"\n  \"{hook}\": \"{call}\",";

    // Only a module that is one object of plain strings. In any other, code decides what the command is.
    private static string JoinModule(string text, string hook, string call)
    {
        var opening = ModuleOpening().Match(text);
        if (!opening.Success)
        {
            return text;
        }

        var commands = new List<int>();
        var at = opening.Length;
        while (ModuleMember().Match(text, at) is { Success: true } member && member.Index == at)
        {
            if (member.Groups["key"].Value.Trim('"', '\'') == hook)
            {
                commands.Add(member.Groups["value"].Index);
            }

            at += member.Length;
        }

        if (!ModuleClosing().IsMatch(text.AsSpan(at)))
        {
            return text;
        }

        return commands switch
        {
            [] => text.Insert(opening.Length, ModuleEntry(hook, call)),
            [var start] when text[start] is '"' or '\'' or '`' => text.Insert(start + 1, call + "; "),
            _ => text,
        };
    }

    [GeneratedRegex($$"""\A {{Blank}} (?:["']use\ strict["'];? {{Blank}})? (?:module\.exports\s*= | export\s+default) \s* \{""", Options)]
    private static partial Regex ModuleOpening();

    [GeneratedRegex($$"""{{Blank}} (?<key>\w+ | {{Quoted}}) \s*:\s* (?<value>{{Quoted}} | true | false | \[[^\]]*\]) \s* ,?""", Options)]
    private static partial Regex ModuleMember();

    [GeneratedRegex($$"""\A {{Blank}} \} ;? {{Blank}} \z""", Options)]
    private static partial Regex ModuleClosing();
}
