using System.Reflection;

namespace Pushback.Core.Storage;

/// <summary>Text files that are compiled into an assembly.</summary>
internal static class Embedded
{
    /// <summary>The text with LF line ends, however the source was checked out.</summary>
    public static string Text(string name, Assembly? assembly = null)
    {
        using var stream = (assembly ?? typeof(Embedded).Assembly).GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"{name} is not embedded.");
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
    }
}
