using Pushback.Examination.Trees;

namespace Pushback.Examination.Tours;

/// <summary>In reading order.</summary>
internal enum StopKind
{
    /// <summary>The edit that the rest of the change is there for.</summary>
    Heart,

    /// <summary>Another edit that changes what the code does.</summary>
    Edit,

    /// <summary>Code that uses what changed, and did not change itself.</summary>
    Callers,

    Tests,

    /// <summary>Mechanical, generated and unread files, folded into one line. A front end need show no code for it.</summary>
    Folded,
}

/// <summary>One stop of a tour. It holds no code: a front end reads that from git, at the places.</summary>
/// <param name="Text">Plain text, with names between backticks.</param>
/// <param name="Places">At least one, each known to exist.</param>
internal sealed record Stop(StopKind Kind, string Title, string Text, IReadOnlyList<Place> Places);

/// <summary>A change in reading order.</summary>
/// <param name="Model">The model that wrote the stops' text. Null when it was put together from the briefing.</param>
/// <param name="Note">Why the chosen model did not write it, when it failed.</param>
internal sealed record Tour(string Digest, IReadOnlyList<Stop> Stops, string? Model = null, string? Note = null);

/// <summary>The reply to a question that the developer asked about the change.</summary>
/// <param name="Places">Each is known to exist.</param>
internal sealed record Reply(string Question, string Text, IReadOnlyList<Place> Places);
