using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace Pushback.Setup.Editing;

/// <summary>Edits YAML text at the positions of its nodes, so that comments, order and layout stay as they are.</summary>
internal static class YamlEdit
{
    /// <summary>Null for a file with nothing but comments.</summary>
    /// <exception cref="InvalidDataException">It is not YAML.</exception>
    public static YamlNode? Parse(string text)
    {
        try
        {
            var stream = new YamlStream();
            stream.Load(new StringReader(text));
            return stream.Documents.FirstOrDefault()?.RootNode is { } root && !IsNull(root) ? root : null;
        }
        catch (Exception fault) when (fault is YamlException or InvalidOperationException)
        {
            var place = fault is YamlException located ? $"line {located.Start.Line}: " : "";
            throw new InvalidDataException(place + fault.Message, fault);
        }
    }

    public static YamlNode? At(YamlNode? node, params string[] keys) => keys.Aggregate(node, (here, key) => Entry(here, key)?.Value);

    /// <summary>Adds the keys that are missing on the way, and under the last the given "key: value" lines.</summary>
    public static string Add(string text, string[] keys, string[] lines)
    {
        var parent = Parse(text);
        YamlNode? key = null;
        var depth = 0;
        while (depth < keys.Length && Entry(parent, keys[depth]) is { } entry)
        {
            key = entry.Key;
            parent = entry.Value;
            depth++;
        }

        if (depth == keys.Length)
        {
            return text;
        }

        var edited = parent switch
        {
            YamlMappingNode { Anchor.IsEmpty: true, Style: MappingStyle.Flow } flow => AddToFlow(text, flow, keys[depth..], lines),
            YamlMappingNode { Anchor.IsEmpty: true } block => Insert(
                text,
                key is null ? text.Length : EndOfBlock(text, key),
                Nest(keys[depth..], lines),
                (int)block.Children.First().Key.Start.Column - 1
            ),
            null => Insert(text, text.Length, Nest(keys, lines), 0),
            YamlScalarNode { Value: "" } => Insert(text, EndOfBlock(text, key!), Nest(keys[depth..], lines), (int)key!.Start.Column + 1),
            _ => throw new InvalidDataException($"\"{key}\" is not a plain mapping."),
        };
        if (At(Parse(edited), keys) is null)
        {
            throw UnsafeLayout();
        }

        return edited;
    }

    /// <summary>Adds an item to the end of the block list under a top-level key.</summary>
    public static string AddItem(string text, string listKey, string[] lines)
    {
        var (key, list) = Entry(Parse(text), listKey) ?? throw new InvalidDataException($"it has no \"{listKey}\".");
        string[] item = ["- " + lines[0], .. lines[1..].Select(line => "  " + line)];
        if (list is YamlSequenceNode { Children: [var first, ..], Style: not SequenceStyle.Flow })
        {
            var dash = DashOf(text, first);
            return Insert(text, EndOfBlock(text, key), item, dash - StartOfLine(text, dash));
        }

        if (list is not YamlSequenceNode { Children: [] })
        {
            throw new InvalidDataException($"\"{listKey}\" is not a plain list.");
        }

        var bare = text[..PastColon(text, key)] + text[(text.IndexOf(']', (int)list.Start.Index) + 1)..];
        return Insert(bare, EndOfBlock(bare, key), item, 2);
    }

    /// <summary>Removes the first item that matches from the block list under a top-level key.</summary>
    public static string RemoveItem(string text, string listKey, Func<YamlNode, bool> matches)
    {
        if (
            Entry(Parse(text), listKey) is not (var key, YamlSequenceNode { Style: not SequenceStyle.Flow } list)
            || list.FirstOrDefault(matches) is not YamlMappingNode { Style: not MappingStyle.Flow } item
        )
        {
            return text;
        }

        var rest = text[..StartOfLine(text, DashOf(text, item))] + text[EndOfBlock(text, item.Children.Last().Key)..];
        return list.Children.Count > 1 ? rest : rest.Insert(PastColon(rest, key), " []");
    }

    /// <summary>Removes the last key, and those before it that this leaves empty.</summary>
    public static string Remove(string text, string[] keys)
    {
        var root = Parse(text);
        if (At(root, keys) is null)
        {
            return text;
        }

        var depth = keys.Length;
        while (depth > 1 && At(root, keys[..(depth - 1)]) is YamlMappingNode { Children.Count: 1 })
        {
            depth--;
        }

        var parent = (YamlMappingNode)At(root, keys[..(depth - 1)])!;
        var key = Entry(parent, keys[depth - 1])!.Value.Key;
        var start = (int)key.Start.Index;
        if (parent.Style != MappingStyle.Flow)
        {
            return text[..StartOfLine(text, start)] + text[EndOfBlock(text, key)..];
        }

        var end = ClosingBrace(text, text.IndexOf('{', start));
        return text[..start] + text[(end + 1)..].TrimStart(',', ' ');
    }

    public static string Replace(string text, YamlScalarNode scalar, string value) =>
        text[..(int)scalar.Start.Index] + value + text[(int)scalar.End.Index..];

    public static InvalidDataException UnsafeLayout() => new("its layout is not one that can be edited safely.");

    private static string AddToFlow(string text, YamlMappingNode flow, string[] keys, string[] lines)
    {
        var entry = string.Join(", ", lines);
        foreach (var key in keys.Reverse())
        {
            entry = $"{key}: {{{entry}}}";
        }

        return text.Insert((int)flow.Start.Index + 1, flow.Children.Count > 0 ? entry + ", " : entry);
    }

    private static int ClosingBrace(string text, int opening)
    {
        var open = 0;
        for (var at = Math.Max(opening, 0); at < text.Length; at++)
        {
            if (text[at] == '{')
            {
                open++;
            }
            else if (text[at] == '}' && --open == 0)
            {
                return at;
            }
        }

        throw UnsafeLayout();
    }

    private static bool IsNull(YamlNode node) => node is YamlScalarNode { Value: "" };

    private static KeyValuePair<YamlNode, YamlNode>? Entry(YamlNode? node, string key)
    {
        foreach (var entry in node as YamlMappingNode ?? [])
        {
            if (entry.Key is YamlScalarNode name && name.Value == key)
            {
                return entry;
            }
        }

        return null;
    }

    private static string[] Nest(string[] keys, string[] lines) =>
        [
            .. keys.Select((key, depth) => new string(' ', 2 * depth) + key + ":"),
            .. lines.Select(line => new string(' ', 2 * keys.Length) + line),
        ];

    private static string Insert(string text, int at, string[] lines, int indent) =>
        text.Insert(
            at,
            (at > 0 && text[at - 1] != '\n' ? "\n" : "") + string.Concat(lines.Select(line => new string(' ', indent) + line + "\n"))
        );

    private static int PastColon(string text, YamlNode key) => text.IndexOf(':', (int)key.End.Index) + 1;

    private static int DashOf(string text, YamlNode item) => text.LastIndexOf('-', (int)item.Start.Index - 1);

    private static int StartOfLine(string text, int index) => index == 0 ? 0 : text.LastIndexOf('\n', index - 1) + 1;

    // Past the last line that belongs to the key's value. Comments after it are taken to be about what follows.
    private static int EndOfBlock(string text, YamlNode key)
    {
        var indent = (int)key.Start.Column - 1;
        var end = EndOfLine((int)key.Start.Index);
        for (var at = end; at < text.Length; at = EndOfLine(at))
        {
            var line = text[at..EndOfLine(at)];
            var content = line.TrimStart();
            if (content is "" or ['#', ..])
            {
                continue;
            }

            var depth = line.Length - content.Length;
            if (depth < indent || (depth == indent && !content.StartsWith("- ", StringComparison.Ordinal)))
            {
                break;
            }

            end = EndOfLine(at);
        }

        return end;

        int EndOfLine(int index) => text.IndexOf('\n', index) is >= 0 and var lineBreak ? lineBreak + 1 : text.Length;
    }
}
