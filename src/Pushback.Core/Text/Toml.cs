using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Serialization;

namespace Pushback.Core.Text;

internal static class Toml
{
    /// <exception cref="InvalidDataException">It is not TOML.</exception>
    public static TomlTable Parse(string text)
    {
        try
        {
            return TomlSerializer.Deserialize(text, TomlTables.Default.TomlTable) ?? [];
        }
        catch (TomlException fault)
        {
            throw new InvalidDataException(fault.Message, fault);
        }
    }

    /// <summary>The value under a run of keys, or null.</summary>
    public static object? At(object? value, params string[] keys) =>
        keys.Aggregate(value, (here, key) => here is TomlTable table && table.TryGetValue(key, out var below) ? below : null);
}

/// <summary>Generated, because the native hook program cannot read TOML by reflection.</summary>
[TomlSerializable(typeof(TomlTable))]
internal sealed partial class TomlTables : TomlSerializerContext;
