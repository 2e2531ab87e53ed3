using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Pushback.Core.Text;

/// <summary>Edits JSON text at the positions of its tokens, so that comments, order and layout stay as they are.</summary>
internal static class JsonEdit
{
    private static readonly JsonReaderOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <exception cref="InvalidDataException">It is not JSON.</exception>
    public static JsonNode? Get(string text, params string[] keys) =>
        Find(text, keys) is { } found && found.Depth == keys.Length
            ? JsonNode.Parse(
                text[found.Value.Start..found.Value.End],
                null,
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            )
            : null;

    /// <summary>Sets the value under a run of keys, adding the objects on the way.</summary>
    public static string Set(string text, string[] keys, JsonNode value)
    {
        text = string.IsNullOrWhiteSpace(text) ? "{}\n" : text;
        var (depth, place, _) = Find(text, keys)!;
        var step = text.Split('\n').Select(IndentOf).FirstOrDefault(indent => indent.Length > 0, "  ");
        var outer = IndentOf(text[(text.LastIndexOf('\n', place.Start) + 1)..]);
        if (depth == keys.Length)
        {
            return text[..place.Start] + Format(value, step, outer) + text[place.End..];
        }

        if (text[place.Start] != '{')
        {
            throw new InvalidDataException($"{(depth == 0 ? "the file" : $"\"{keys[depth - 1]}\"")} is not an object.");
        }

        var nested = keys[(depth + 1)..].Reverse().Aggregate(value, (inner, key) => new JsonObject { [key] = inner });
        var member = $"\n{outer}{step}\"{keys[depth]}\": {Format(nested, step, outer + step)}";
        var close = text[..(place.End - 1)].TrimEnd().Length;
        if (place.Members is not [.., var last])
        {
            return text[..close] + member + "\n" + outer + text[(place.End - 1)..];
        }

        // The comma goes straight after the last value, and the member after any comment on it.
        var hasComma = text[last.End..close].TrimStart().StartsWith(',');
        return text[..last.End] + (hasComma ? "" : ",") + text[last.End..close] + member + text[close..];
    }

    /// <summary>Removes the last key, and those before it that this leaves empty.</summary>
    public static string Remove(string text, string[] keys)
    {
        if (Find(text, keys) is not { Parent: { } parent } found || found.Depth < keys.Length)
        {
            return text;
        }

        if (parent.Members.Count == 1 && keys.Length > 1)
        {
            return Remove(text, keys[..^1]);
        }

        var at = parent.Members.IndexOf(found.Value);
        var start = text[..found.Value.KeyStart].TrimEnd().Length;
        var rest = text[found.Value.End..];
        if (rest.TrimStart().StartsWith(','))
        {
            return text[..start] + rest.TrimStart()[1..];
        }

        return (at == 0 ? text[..start] : text[..start].Remove(text.IndexOf(',', parent.Members[at - 1].End), 1)) + rest;
    }

    private static string IndentOf(string line) => line[..(line.Length - line.TrimStart(' ', '\t').Length)];

    private static string Format(JsonNode value, string step, string outer) =>
        value
            .ToJsonString(
                new()
                {
                    WriteIndented = true,
                    IndentCharacter = step[0],
                    IndentSize = step.Length,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
            .Replace("\n", "\n" + outer, StringComparison.Ordinal);

    // As far down the keys as the text goes.
    private static Found? Find(string text, string[] keys)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        var bytes = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(bytes, Lenient);
        try
        {
            reader.Read();
            var found = new Found(0, Read(ref reader, bytes, "", 0), null);
            while (found.Depth < keys.Length && found.Value.Members.FindLast(member => member.Key == keys[found.Depth]) is { } next)
            {
                found = new Found(found.Depth + 1, next, found.Value);
            }

            return found;
        }
        catch (JsonException fault)
        {
            throw new InvalidDataException($"line {fault.LineNumber + 1} is not valid JSON.", fault);
        }
    }

    private static Span Read(ref Utf8JsonReader reader, byte[] bytes, string key, int keyStart)
    {
        var start = Offset(reader.TokenStartIndex);
        var members = new List<Span>();
        if (reader.TokenType == JsonTokenType.StartObject)
        {
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var (name, at) = (reader.GetString()!, Offset(reader.TokenStartIndex));
                reader.Read();
                members.Add(Read(ref reader, bytes, name, at));
            }
        }
        else
        {
            reader.Skip();
        }

        return new Span(key, keyStart, start, Offset(reader.BytesConsumed), members);

        int Offset(long byteIndex) => Encoding.UTF8.GetCharCount(bytes, 0, (int)byteIndex);
    }

    private sealed record Span(string Key, int KeyStart, int Start, int End, List<Span> Members);

    private sealed record Found(int Depth, Span Value, Span? Parent);
}
