using Pushback.Core.Text;
using Tomlyn.Model;

namespace Pushback.Core.Agents;

/// <summary>An entry as Codex reads it.</summary>
internal sealed record TomlServerEntry(IReadOnlyList<string> Files, string Section) : ServerEntry(Files, Section)
{
    private const string VariablesKey = "env_vars";

    private string Header => $"[{Section}.{Name}]";

    public override IReadOnlyList<string>? CommandIn(string text)
    {
        if (EntryIn(text) is not { } entry)
        {
            return null;
        }

        return [.. ListAt(entry, "args").Prepend(Toml.At(entry, "command")).OfType<string>()];
    }

    protected override string WithEntry(string text, string[] command)
    {
        // A conversation waits for a person, which takes longer than Codex allows a tool by default.
        var edited = MarkedBlock.Put(
            text,
            $"{Header}\ncommand = \"{command[0]}\"\nargs = [{Quoted(command[1..])}]\ntool_timeout_sec = 900\n"
        );
        Toml.Parse(edited);
        return edited;
    }

    protected override string WithVariables(string text)
    {
        var missing = MissingIn(text);
        var lines = text.Split('\n').ToList();
        var header = lines.FindIndex(line => line.TrimStart().StartsWith(Header, StringComparison.Ordinal));
        if (missing.Count == 0 || header < 0)
        {
            return text;
        }

        var rows = string.Concat(missing.Chunk(4).Select(row => $"\n  {Quoted(row)},"));
        var table = lines.Skip(header + 1).TakeWhile(line => !line.TrimStart().StartsWith('[')).ToList();
        var list = table.FindIndex(line => line.TrimStart().StartsWith(VariablesKey, StringComparison.Ordinal) && line.Contains('['));
        if (list >= 0)
        {
            lines[header + 1 + list] = table[list].Insert(table[list].IndexOf('[') + 1, rows);
        }
        else
        {
            var lastSetting = table.FindLastIndex(line => line.Trim() is [not '#', ..]);
            lines.Insert(header + 1 + lastSetting + 1, $"{VariablesKey} = [{rows}\n]");
        }

        var edited = string.Join('\n', lines);
        if (MissingIn(edited).Count > 0)
        {
            throw new InvalidDataException($"{VariablesKey} cannot be added to {Header} as it is laid out.");
        }

        return edited;
    }

    private static TomlArray ListAt(object? entry, string key) => Toml.At(entry, key) as TomlArray ?? [];

    private static string Quoted(string[] words) => string.Join(", ", words.Select(word => $"\"{word}\""));

    private object? EntryIn(string text) => Toml.At(Toml.Parse(text), Section, Name);

    // An item is a name, or a table that has one.
    private List<string> MissingIn(string text) =>
        [.. Variables.Except(ListAt(EntryIn(text), VariablesKey).Select(item => Toml.At(item, "name") ?? item).OfType<string>())];
}
