using Pushback.Core.Changes;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

internal enum SymbolChange
{
    Added,
    Changed,
    Removed,
}

/// <summary>A use of a symbol in a file that the change did not touch.</summary>
/// <param name="Within">The declaration that it is in, if any.</param>
/// <param name="Nearby">The lines around it.</param>
internal sealed record Caller(Place Place, string? Within, string Text, IReadOnlyList<string> Nearby);

/// <summary>Something named that the change adds, alters or removes.</summary>
/// <param name="Place">Its first changed line that is not mechanical, if it has one.</param>
/// <param name="Lines">How many of its lines changed, not counting the mechanical ones.</param>
internal sealed record Symbol(string Name, SymbolKind Kind, SymbolChange Change, Place Place, int Lines, string Signature)
{
    /// <summary>The type or setting that it belongs to.</summary>
    public string? Owner { get; init; }

    /// <summary>With its owner, as its language writes that.</summary>
    public required string QualifiedName { get; init; }

    /// <summary>Set when the declaration itself changed.</summary>
    public string? OldSignature { get; init; }

    /// <summary>Whether it is there for the tests, is generated, or changed only mechanically.</summary>
    public bool IsMechanical { get; init; }

    /// <summary>A function that is only announced here, as in a header.</summary>
    public bool IsPrototype { get; init; }

    /// <summary>All the added and removed lines that it holds.</summary>
    public IReadOnlyList<PatchLine> ChangedLines { get; init; } = [];

    public IReadOnlyList<Caller> Callers { get; init; } = [];

    /// <summary>The symbols that hold the file's changed lines.</summary>
    public static IEnumerable<Symbol> In(ReadFile file)
    {
        var (old, current) = (file.Before.All.ToLookup(each => each.QualifiedName), file.After.All.ToLookup(each => each.QualifiedName));
        return file
            .Edits.Where(edit => edit.Declaration is not null && edit.Code.Text.Trim().Length > 0)
            .GroupBy(edit => edit.Declaration!.QualifiedName)
            .Select(edits => Of(file, [.. edits], [.. old[edits.Key]], [.. current[edits.Key]]));
    }

    // Overloads share a name, so each side may have several declarations.
    private static Symbol Of(ReadFile file, List<EditedLine> edits, List<Declaration> old, List<Declaration> current)
    {
        var substance = edits.FindAll(edit => edit.IsSubstance);
        var now = substance.Concat(edits).FirstOrDefault(edit => edit.IsAdded)?.Declaration ?? current.FirstOrDefault();
        var shown = now ?? edits[0].Declaration!;
        var change = (old.Count, now) switch
        {
            (_, null) => SymbolChange.Removed,
            (0, _) => SymbolChange.Added,
            _ => SymbolChange.Changed,
        };
        var first = substance.FirstOrDefault() ?? edits[0];
        return new Symbol(shown.Name, shown.Kind, change, Place.Of(file.File, first.Line), substance.Count, shown.Signature)
        {
            Owner = shown.Owner,
            QualifiedName = shown.QualifiedName,
            OldSignature = now is null ? null : Signatures.Replaced(now, old, current),
            IsMechanical = substance.Count == 0 || file.IsDerived || file.IsForTests(first),
            IsPrototype = edits.TrueForAll(edit => edit.Declaration!.IsPrototype),
            ChangedLines = edits.ConvertAll(edit => edit.Line),
        };
    }
}
