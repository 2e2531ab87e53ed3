using System.Text;
using Pushback.Core;
using Pushback.Core.Storage;
using Pushback.Core.Text;
using Pushback.Core.Undo;

namespace Pushback.Setup.Editing;

/// <summary>File edits that are worked out in full before any is made, so they can be shown instead.</summary>
internal sealed class EditPlan(string workTree)
{
    private readonly List<FileEdit> edits = [];

    public string WorkTree { get; } = workTree;

    /// <summary>In the order in which they are safe to make.</summary>
    public List<FileEdit> Edits => edits.FindAll(edit => !edit.Before.SameAs(edit.After));

    /// <summary>What the user should know or do next.</summary>
    public List<string> Notes { get; } = [];

    public string Locate(string path) => Path.GetFullPath(path, WorkTree);

    public string Show(string path) => Paths.Slashed(Paths.IsInside(path, WorkTree) ? Path.GetRelativePath(WorkTree, path) : path);

    /// <summary>What will be at the path. Relative paths start at the top of the working tree.</summary>
    public FileState State(string path) => edits.Find(edit => edit.Path == Locate(path))?.After ?? FileState.At(Locate(path));

    public void Put(string path, FileState state)
    {
        var at = edits.FindIndex(edit => edit.Path == Locate(path));
        if (at < 0)
        {
            edits.Add(new FileEdit(Locate(path), FileState.At(Locate(path)), state));
        }
        else
        {
            edits[at] = edits[at] with { After = state };
        }
    }

    /// <summary>The text at the path, through any link, with LF line ends. Null when there is no file.</summary>
    public string? Text(string path)
    {
        var bytes = State(path).Bytes ?? State(Paths.Real(Locate(path))).Bytes;
        return bytes is null ? null : Decode(bytes).Text.Replace("\r\n", "\n", StringComparison.Ordinal);
    }

    /// <summary>Sets the text of a file in the working tree, keeping its encoding, line ends and mode. Null removes it.</summary>
    /// <param name="isScript">A script is always executable, with LF.</param>
    public void SetText(string path, string? text, bool isScript = false)
    {
        var real = Paths.Real(Locate(path));
        var old = State(real);
        var cannotRun = isScript && old.Bytes is not null && (!old.IsExecutable || old.Bytes.Contains((byte)'\r'));
        if (text == Text(path) && !cannotRun)
        {
            return;
        }

        if (!Paths.IsInside(real, Paths.Real(WorkTree)))
        {
            throw new PushbackException(
                $"{path} is a link to {real}, outside the repository.",
                "Pushback does not write there; make that edit yourself."
            );
        }

        if (text is null)
        {
            Put(real, FileState.Absent);
            return;
        }

        var (oldText, encoding, mark) = Decode(old.Bytes ?? []);
        var keepsCrLf = !isScript && oldText.Contains("\r\n", StringComparison.Ordinal);
        byte[] bytes = [.. mark, .. encoding.GetBytes(keepsCrLf ? text.Replace("\n", "\r\n", StringComparison.Ordinal) : text)];
        var needsMode = isScript && !(old.Exists && old.IsExecutable);
        Put(real, (needsMode ? FileState.Script("") : old) with { Bytes = bytes });
    }

    /// <summary>Passes a file's text, empty if there is none, through an editor. A file that is left blank is removed.</summary>
    public void Edit(string path, Func<string, string> editor, bool isScript = false)
    {
        try
        {
            var before = Text(path);
            var after = editor(before ?? "");
            var isLeftBlank = after != before && string.IsNullOrWhiteSpace(after);
            SetText(path, isLeftBlank ? null : after, isScript);
        }
        catch (InvalidDataException fault)
        {
            throw new PushbackException(
                $"{Show(Locate(path))} cannot be edited: {fault.Message}",
                "Correct the file and run this again.",
                fault
            );
        }
    }

    private static Decoded Decode(byte[] bytes)
    {
        var (encoding, mark) = SavedText.Detect(bytes);
        try
        {
            return new Decoded(encoding.GetString(bytes, mark, bytes.Length - mark), encoding, bytes[..mark]);
        }
        catch (DecoderFallbackException)
        {
            // Some old code page. Latin-1 carries every byte through unchanged.
            return new Decoded(Encoding.Latin1.GetString(bytes), Encoding.Latin1, []);
        }
    }

    /// <param name="Mark">The byte order mark, if the file has one.</param>
    private sealed record Decoded(string Text, Encoding Encoding, byte[] Mark);
}
