using Pushback.Core.Changes;

namespace Pushback.Examination.Briefing;

/// <summary>Cuts a long hunk, such as a new file, where a declaration starts, and says what each piece is.</summary>
internal static class HunkPieces
{
    private const int LongestWhole = 60;
    private const int ShortestPiece = 12;

    /// <param name="symbols">Those of this file.</param>
    public static IEnumerable<RankedHunk> Of(ReadFile file, IEnumerable<Symbol> symbols)
    {
        var byName = symbols.ToDictionary(symbol => symbol.QualifiedName);
        foreach (var piece in file.Patch.Hunks.SelectMany(hunk => Split(file, hunk)))
        {
            var edits = file.EditsIn(piece);
            var substance = edits.FindAll(edit => edit.IsSubstance);
            var name = (substance.Count > 0 ? substance : edits)
                .Where(edit => edit.Declaration is not null)
                .GroupBy(edit => edit.Declaration!.QualifiedName)
                .MaxBy(lines => lines.Sum(edit => edit.IsAdded ? 2 : 1))
                ?.Key;
            yield return new RankedHunk(file.File, piece, 0)
            {
                Mechanical = KindOf(file, edits, substance),
                Substance = substance.ConvertAll(edit => edit.Line),
                Symbol = byName.GetValueOrDefault(name ?? ""),
            };
        }
    }

    private static Mechanical KindOf(ReadFile file, List<EditedLine> edits, List<EditedLine> substance)
    {
        if (file.IsDerived)
        {
            return Mechanical.Derived;
        }

        if (file.IsTest || (substance.Count > 0 && substance.TrueForAll(file.IsForTests)))
        {
            return Mechanical.TestSupport;
        }

        if (substance.Count > 0)
        {
            return Mechanical.None;
        }

        var kinds = edits.Where(edit => edit.Mechanical != Mechanical.Remarks).GroupBy(edit => edit.Mechanical);
        return kinds.MaxBy(lines => lines.Count())?.Key ?? Mechanical.Remarks;
    }

    private static IEnumerable<Hunk> Split(ReadFile file, Hunk hunk)
    {
        var lines = hunk.Lines.ToList();
        var lastEdit = lines.FindLastIndex(line => line.Sign != ' ');
        var (start, edits, removed) = (0, 0, new HashSet<string>());
        for (var at = 0; lines.Count > LongestWhole && at <= lastEdit; at++)
        {
            var line = lines[at];

            // What replaces a function stays with it.
            if (edits >= ShortestPiece && Starts(file, line) is { } next && !(line.Sign == '+' && removed.Contains(next.QualifiedName)))
            {
                yield return Piece(hunk, lines[start..at]);
                (start, edits) = (at, 0);
                removed.Clear();
            }

            edits += line.Sign == ' ' ? 0 : 1;
            if (file.EditOf(line) is { IsAdded: false, Declaration: { } declaration })
            {
                removed.Add(declaration.QualifiedName);
            }
        }

        yield return start == 0 ? hunk : Piece(hunk, lines[start..]);
    }

    private static Declaration? Starts(ReadFile file, PatchLine line)
    {
        var (outline, number) = line.Sign == '-' ? (file.Before, line.OldNumber) : (file.After, line.NewNumber);
        return outline.Around(number) is { } declaration && declaration.Lead == number ? declaration : null;
    }

    private static Hunk Piece(Hunk whole, List<PatchLine> lines) =>
        new(lines[0].OldNumber, lines[0].NewNumber, lines[0] == whole.Lines[0] ? whole.Heading : "", lines);
}
