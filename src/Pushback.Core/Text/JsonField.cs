using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Pushback.Core.Text;

/// <summary>
/// A value in a JSON file that people write. It knows its file, line and key, so every complaint can name them.
/// Comments and trailing commas are allowed, keys match in any letter case, and null means absent.
/// </summary>
internal sealed class JsonField
{
    private readonly List<JsonField> children = [];
    private readonly string file;
    private JsonTokenType kind;
    private string text = "";

    private JsonField(string file, int line, string key, string path) => (this.file, Line, Key, Path) = (file, line, key, path);

    public int Line { get; }

    public string Key { get; }

    /// <summary>The dotted path from the top of the file.</summary>
    public string Path { get; }

    public bool IsText => kind == JsonTokenType.String;

    public bool IsNumber => kind == JsonTokenType.Number;

    public bool IsList => kind == JsonTokenType.StartArray;

    public bool IsObject => kind == JsonTokenType.StartObject;

    public bool IsBoolean => kind is JsonTokenType.True or JsonTokenType.False;

    public JsonField? this[string key]
    {
        get
        {
            var found = Members().FindAll(member => string.Equals(member.Key, key, StringComparison.OrdinalIgnoreCase));
            if (found.Count > 1)
            {
                throw found[1].Fault("is given twice", "Keep one of them.");
            }

            return found is [{ kind: not JsonTokenType.Null } only] ? only : null;
        }
    }

    public static JsonField Parse(string json, string file)
    {
        var bytes = Encoding.UTF8.GetBytes(json.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'));
        var reader = new Utf8JsonReader(bytes, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        var open = new Stack<JsonField>();
        JsonField? root = null;
        var (line, counted, key) = (1, 0, "");
        try
        {
            while (reader.Read())
            {
                for (; counted < reader.TokenStartIndex; counted++)
                {
                    line += bytes[counted] == '\n' ? 1 : 0;
                }

                if (reader.TokenType == JsonTokenType.PropertyName)
                {
                    key = reader.GetString()!;
                }
                else if (reader.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray)
                {
                    open.Pop();
                }
                else
                {
                    var field = open.TryPeek(out var parent) ? parent.Add(line, key) : new JsonField(file, line, "", "");
                    root ??= field;
                    field.kind = reader.TokenType;
                    field.text = field.IsText ? reader.GetString()! : Encoding.UTF8.GetString(reader.ValueSpan);
                    if (field.IsList || field.IsObject)
                    {
                        open.Push(field);
                    }
                }
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var reason = json.AsSpan().IsWhiteSpace() ? "It is empty." : error.Message.Split(" LineNumber:")[0];
            var at = (error as JsonException)?.LineNumber + 1 ?? line;
            throw new PushbackException($"{file}:{at}: this is not valid JSON. {reason}", "Correct that line and try again.", error);
        }

        return root!;
    }

    public JsonField Required(string key) => this[key] ?? throw Fault($"has no \"{key}\"", $"Add \"{key}\".");

    public List<JsonField> Members() => IsObject ? children : throw WrongType("an object in { }");

    public List<JsonField> Items() => IsList ? children : throw WrongType("a list in [ ]");

    public string AsText() => IsText ? text : throw WrongType("text in double quotes");

    public List<string> AsTexts() => Items().ConvertAll(item => item.AsText());

    public bool AsBoolean() => IsBoolean ? kind == JsonTokenType.True : throw WrongType("true or false");

    public int AsCount()
    {
        var number = IsNumber ? double.Parse(text, CultureInfo.InvariantCulture) : double.NaN;
        if (!double.IsInteger(number) || number is < 0 or > int.MaxValue)
        {
            throw WrongType("a whole number, zero or more");
        }

        return (int)number;
    }

    /// <summary>The choice that this text names, in the choice's own spelling.</summary>
    public string AsOneOf(params string[] choices)
    {
        var value = AsText().Trim();
        return Array.Find(choices, choice => string.Equals(choice, value, StringComparison.OrdinalIgnoreCase))
            ?? throw Fault($"cannot be \"{SafeText.Line(value, 60)}\"", $"Use one of: {string.Join(", ", choices)}.");
    }

    /// <summary>A warning for each key that is not known, with the nearest one that is.</summary>
    public List<string> UnknownKeys(params string[] known) =>
        Members()
            .FindAll(member => !Array.Exists(known, key => string.Equals(key, member.Key, StringComparison.OrdinalIgnoreCase)))
            .ConvertAll(member =>
                $"{file}:{member.Line}: unknown key \"{SafeText.Line(member.Path, 80)}\" is ignored. Did you mean \"{Spelling.Nearest(member.Key, known)}\"?"
            );

    public PushbackException Fault(string problem, string hint) =>
        new($"{file}:{Line}: {(Path.Length == 0 ? "the file" : $"\"{SafeText.Line(Path, 80)}\"")} {problem}.", hint);

    private PushbackException WrongType(string expected) => Fault($"must be {expected}", "Correct that line and try again.");

    private JsonField Add(int line, string key)
    {
        var child = new JsonField(file, line, IsList ? "" : key, PathOfNext(key));
        children.Add(child);
        return child;
    }

    private string PathOfNext(string key)
    {
        if (IsList)
        {
            return Path + "[" + children.Count.ToString(CultureInfo.InvariantCulture) + "]";
        }

        return Path.Length == 0 ? key : Path + "." + key;
    }
}
