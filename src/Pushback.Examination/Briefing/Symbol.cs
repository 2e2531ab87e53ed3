using Pushback.Core.Changes;
using Pushback.Examination.Conversation;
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
/// <param name="Place">Its first changed line.</param>
/// <param name="Lines">How many of its lines changed.</param>
internal sealed record Symbol(string Name, SymbolKind Kind, SymbolChange Change, Place Place, int Lines, string Signature)
{
    /// <summary>The type or setting that it belongs to.</summary>
    public string? Owner { get; init; }

    /// <summary>Set when the declaration itself changed.</summary>
    public string? OldSignature { get; init; }

    public IReadOnlyList<Caller> Callers { get; init; } = [];

    /// <summary>The symbols that hold the patch's changed lines.</summary>
    public static List<Symbol> In(FilePatch patch, Outline before, Outline after)
    {
        var (old, current) = (before.All.ToLookup(each => each.Name), after.All.ToLookup(each => each.Name));
        var touched =
            from line in patch.Hunks.SelectMany(hunk => hunk.Lines)
            where line.Sign != ' ' && line.Text.Trim().Length > 0
            let declaration = line.Sign == '+' ? after.Around(line.NewNumber) : before.Around(line.OldNumber)
            where declaration is not null
            group (Line: line, Declaration: declaration) by declaration.Name;
        return
        [
            .. from lines in touched
            let now = lines.FirstOrDefault(each => each.Line.Sign == '+').Declaration ?? current[lines.Key].FirstOrDefault()
            let shown = now ?? lines.First().Declaration
            let first = lines.First().Line
            let gone = old[lines.Key].FirstOrDefault(was => !current[lines.Key].Any(each => Same(each, was)))
            select new Symbol(
                lines.Key,
                shown.Kind,
                now is null ? SymbolChange.Removed
                    : old.Contains(lines.Key) ? SymbolChange.Changed
                    : SymbolChange.Added,
                Place.Of(patch.File, first),
                lines.Count(),
                shown.Signature
            )
            {
                Owner = shown.Owner,
                OldSignature = now is not null && gone is not null && !old[lines.Key].Any(was => Same(was, now)) ? gone.Signature : null,
            },
        ];

        static bool Same(Declaration a, Declaration b) =>
            a.Signature.Where(c => c is not (' ' or ',')).SequenceEqual(b.Signature.Where(c => c is not (' ' or ',')));
    }
}
