using Pushback.Core.Changes;
using Pushback.Examination.Privacy;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

internal sealed record RankedHunk(FileChange File, Hunk Hunk, double Risk)
{
    /// <summary>Its first changed line.</summary>
    public Place Place => Place.Of(File, Hunk.Lines.FirstOrDefault(line => line.Sign != ' ') ?? Hunk.Lines[0]);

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

    public bool Hides(string path) => Private.Hides(path);

    public RankedHunk? HunkAt(Place place) =>
        Hunks.FirstOrDefault(hunk => hunk.Holds(place))
        ?? Hunks.Where(hunk => hunk.File.Path == place.Path).MinBy(hunk => Math.Abs(hunk.Place.Line - place.Line));
}
