using System.Text.Json.Nodes;
using Pushback.Core.Text;

namespace Pushback.Core.Agents;

internal sealed record JsonServerEntry(IReadOnlyList<string> Files, string Section) : ServerEntry(Files, Section)
{
    public string NewFile { get; init; } = "";

    public string Type { get; init; } = "stdio";

    /// <summary>Whether "command" is a list that holds the arguments too.</summary>
    public bool HasCommandList { get; init; }

    /// <summary>How a value in "env" refers to the agent's own variable NAME.</summary>
    public string Reference { get; init; } = "";

    public override IReadOnlyList<string>? CommandIn(string text)
    {
        if (JsonEdit.Get(text, Section, Name) is not { } entry)
        {
            return null;
        }

        var words = HasCommandList ? entry.At("command").Items() : entry.At("args").Items().Prepend(entry.At("command"));
        return [.. words.OfType<JsonValue>().Select(word => word.ToString())];
    }

    protected override string WithEntry(string text, string[] command)
    {
        var entry = new JsonObject { ["type"] = Type };
        if (HasCommandList)
        {
            entry["command"] = List(command);
        }
        else
        {
            entry["command"] = command[0];
            entry["args"] = List(command[1..]);
        }

        return JsonEdit.Set(string.IsNullOrWhiteSpace(text) ? NewFile : text, [Section, Name], entry);
    }

    protected override string WithVariables(string text)
    {
        var present = JsonEdit.Get(text, Section, Name, "env").Keys().ToList();
        foreach (var name in Variables.Except(present))
        {
            var reference = Reference.Replace("NAME", name, StringComparison.Ordinal);
            text = JsonEdit.Set(text, [Section, Name, "env", name], JsonValue.Create(reference));
        }

        return text;
    }

    private static JsonArray List(string[] words) => new([.. words.Select(word => JsonValue.Create(word))]);
}
