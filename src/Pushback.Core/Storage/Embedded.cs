using System.Reflection;

namespace Pushback.Core.Storage;

/// <summary>Text files that are compiled into an assembly.</summary>
internal static class Embedded
{
    /// <summary>The texts whose names start with the folder, by the rest of their name.</summary>
    public static Dictionary<string, string> Folder(string folder, Assembly assembly) =>
        assembly
            .GetManifestResourceNames()
            .Where(name => name.Replace('\\', '/').StartsWith(folder + "/", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .ToDictionary(name => name[(folder.Length + 1)..].Replace('\\', '/'), name => Text(name, assembly));

    /// <summary>The text with LF line ends, however the source was checked out.</summary>
    public static string Text(string name, Assembly? assembly = null)
    {
        using var stream = (assembly ?? typeof(Embedded).Assembly).GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"{name} is not embedded.");
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
    }
}
