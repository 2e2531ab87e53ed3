using System.Text;
using System.Text.Json.Serialization;
using Pushback.Core.Storage;

namespace Pushback.Core.Undo;

/// <summary>What is at a path: a file, a link, or nothing.</summary>
/// <param name="Mode">The Unix permissions of a file; 0 where there are none or the default will do.</param>
internal sealed record FileState(byte[]? Bytes, int Mode, string? LinkTarget)
{
    private const int Executable = (int)UnixFileMode.UserExecute;

    public static FileState Absent { get; } = new(null, 0, null);

    [JsonIgnore]
    public bool Exists => Bytes is not null || LinkTarget is not null;

    /// <summary>Windows has no such bit: git runs any hook that starts with "#!".</summary>
    [JsonIgnore]
    public bool IsExecutable => OperatingSystem.IsWindows() || (Mode & Executable) != 0;

    public static FileState Script(string text) => new(Encoding.UTF8.GetBytes(text), Convert.ToInt32("755", 8), null);

    public static FileState At(string path) =>
        new FileInfo(path) switch
        {
            { LinkTarget: { } target } => new(null, 0, target),
            { Exists: true } file => new(File.ReadAllBytes(path), OperatingSystem.IsWindows() ? 0 : (int)file.UnixFileMode, null),
            _ => Absent,
        };

    public bool SameAs(FileState other)
    {
        if (LinkTarget != other.LinkTarget || IsExecutable != other.IsExecutable || Exists != other.Exists)
        {
            return false;
        }

        return Bytes.AsSpan().SequenceEqual(other.Bytes);
    }

    public void PutAt(string path)
    {
        if (Bytes is not null)
        {
            AtomicFile.Write(path, Bytes, Mode == 0 ? null : (UnixFileMode)Mode);
        }
        else if (LinkTarget is not null)
        {
            var temporary = $"{path}.{Guid.NewGuid():N}.tmp";
            File.CreateSymbolicLink(temporary, LinkTarget);
            File.Move(temporary, path, overwrite: true);
        }
        else if (At(path).Exists)
        {
            File.Delete(path);
        }
    }
}
