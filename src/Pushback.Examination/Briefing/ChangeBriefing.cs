using Pushback.Core.Changes;
using Pushback.Examination.Privacy;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>One of git's hunks, or a piece of a long one.</summary>
internal sealed record RankedHunk(FileChange File, Hunk Hunk, double Risk)
{
    public Mechanical Mechanical { get; init; }

    public bool IsMechanical => Mechanical != Mechanical.None;

    /// <summary>Its changed lines, but for those that are re-indented, moved, repeated, comments or imports.</summary>
    public IReadOnlyList<PatchLine> Substance { get; init; } = [];

    /// <summary>The symbol that holds most of its substance.</summary>
    public Symbol? Symbol { get; init; }

    /// <summary>Its first line of substance, within its symbol if it has one; or else its first changed line.</summary>
    public Place Place
    {
        get
        {
            var lines = Substance
                .Intersect(Symbol?.ChangedLines ?? [])
                .Concat(Substance)
                .Concat(Hunk.Lines.Where(line => line.Sign != ' '));
            return Place.Of(File, lines.FirstOrDefault(Hunk.Lines[0]));
        }
    }

    public bool Holds(Place place) =>
        place.Path == File.Path && Place.Of(File, Hunk.Lines[0]).Line <= place.Line && place.Line <= Place.Of(File, Hunk.Lines[^1]).Line;
}

/// <summary>What an examiner is told about a change. All of it comes from committed trees, and all of it is redacted.</summary>
/// <param name="Files">The files to ask about, the riskiest first.</param>
/// <param name="Hunks">The riskiest first.</param>
/// <param name="Symbols">The most important first.</param>
/// <param name="Facts">The most important first.</param>
/// <param name="Unread">Why a file's lines, or some of them, are not among the hunks; by path.</param>
/// <param name="Messages">The commit messages, oldest first.</param>
/// <param name="Guidance">The team's notes for examiners.</param>
internal sealed record ChangeBriefing(
    Subject Subject,
    IReadOnlyList<FileChange> Files,
    IReadOnlyList<RankedHunk> Hunks,
    IReadOnlyList<Symbol> Symbols,
    IReadOnlyList<Fact> Facts,
    IReadOnlyDictionary<string, string> Unread,
    IReadOnlyList<string> Messages,
    string? Guidance
)
{
    /// <summary>What was private when it was gathered.</summary>
    public required PrivateFiles Private { get; init; }

    /// <summary>The separate things that the change does, the riskiest first.</summary>
    public IReadOnlyList<ChangePart> Parts { get; init; } = [];

    /// <summary>The functions that the riskiest hunks are in or call, the most useful first.</summary>
    public IReadOnlyList<Definition> Definitions { get; init; } = [];

    public bool Hides(string path) => Private.Hides(path);

    public RankedHunk? HunkAt(Place place) =>
        Hunks.FirstOrDefault(hunk => hunk.Holds(place))
        ?? Hunks.Where(hunk => hunk.File.Path == place.Path).MinBy(hunk => Math.Abs(hunk.Place.Line - place.Line));

    public ChangePart? PartAt(Place place) => Parts.FirstOrDefault(part => part.Paths.Contains(place.Path));

    /// <summary>Whether the line is in a hunk or a definition, or is a caller's.</summary>
    public bool Shows(Place place) =>
        Hunks.Any(hunk => hunk.Holds(place))
        || Definitions.Any(definition => definition.Holds(place))
        || Symbols.Any(symbol => symbol.Callers.Any(caller => caller.Place == place));
}
