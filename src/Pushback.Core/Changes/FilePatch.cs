namespace Pushback.Core.Changes;

/// <summary>A line of a hunk.</summary>
/// <param name="Sign">'+', '-' or ' '.</param>
/// <param name="OldNumber">Its number before the change; for an added line, that of the line it comes before.</param>
/// <param name="NewNumber">Its number after the change; for a removed line, that of the line it came before.</param>
internal sealed record PatchLine(char Sign, string Text, int OldNumber, int NewNumber);

/// <param name="Heading">The line above the hunk that git takes for the start of a function. It may be empty.</param>
internal sealed record Hunk(int OldStart, int NewStart, string Heading, IReadOnlyList<PatchLine> Lines);

/// <summary>The text of one file's change, for people and examiners to read. It is not redacted.</summary>
/// <param name="IsCut">Whether lines were left out to keep within the limits asked for.</param>
internal sealed record FilePatch(FileChange File, IReadOnlyList<Hunk> Hunks, bool IsCut);
