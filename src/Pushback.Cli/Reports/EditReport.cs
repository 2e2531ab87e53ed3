using DiffPlex.Renderer;
using Pushback.Core.Text;
using Pushback.Core.Undo;
using Pushback.Setup.Editing;

namespace Pushback.Cli.Reports;

/// <summary>Shows planned edits of files.</summary>
internal static class EditReport
{
    public static string List(EditPlan plan) =>
        Wording.Columns([.. plan.Edits.Select(edit => new[] { Verb(edit), SafeText.Line(plan.Show(edit.Path)) })], "  ");

    public static string Diff(EditPlan plan) =>
        string.Join('\n', plan.Edits.Select(edit => Diff(edit, SafeText.Line(plan.Show(edit.Path)))));

    private static string Diff(FileEdit edit, string name)
    {
        var diff = new UnidiffRenderer().Generate(
            TextOf(edit.Before),
            TextOf(edit.After),
            edit.Before.Exists ? name : "/dev/null",
            edit.After.Exists ? name : "/dev/null",
            ignoreWhitespace: false
        );
        if (diff.Length == 0)
        {
            return $"--- {name}\n+++ {name}\n(only its mode or line ends change)";
        }

        return SafeText.Block(diff.ReplaceLineEndings("\n").TrimEnd('\n'));
    }

    private static string Verb(FileEdit edit) =>
        edit switch
        {
            { After.Exists: false } => "removed",
            { Before.Exists: false } => "created",
            _ => "changed",
        };

    private static string TextOf(FileState state)
    {
        if (state.Bytes is not { } bytes)
        {
            return state.LinkTarget is null ? "" : $"(a link to {state.LinkTarget})";
        }

        var (encoding, mark) = SavedText.Detect(bytes);
        var text = System.Text.Encoding.GetEncoding(encoding.CodePage).GetString(bytes, mark, bytes.Length - mark);
        return text.Contains('\0') ? $"(a binary of {SafeText.Count(bytes.Length, "byte")})" : text.TrimEnd('\r', '\n');
    }
}
