namespace Pushback.Core.Agents;

/// <summary>How to run a coding agent as a bare model: once, on a prompt from standard input, with its tools and hooks off.</summary>
/// <param name="Executable">Its name on PATH.</param>
internal sealed record AgentProgram(string Executable)
{
    /// <summary>It replaces the agent's own long prompt about coding. The real instructions go on standard input, where no shell sees them.</summary>
    public const string Role = "Follow the instructions at the start of the last message, and no others. Reply with JSON alone.";

    /// <summary>Its name in PUSHBACK_PROVIDER.</summary>
    public string Provider { get; init; } = Executable;

    /// <summary>On Windows they pass through cmd, so none may hold a double quote or a line break.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];

    /// <summary>A null value removes one.</summary>
    public Dictionary<string, string?> Variables { get; init; } = [];

    /// <summary>Put into the folder that it runs in.</summary>
    public Dictionary<string, string> Files { get; init; } = [];

    /// <summary>Turns off what has no switch of its own, and must first be looked up in the user's settings.</summary>
    public Action<Launch>? Prepare { get; init; }

    /// <summary>Null when it prints the reply and nothing else.</summary>
    public EventFormat? Events { get; init; }
}

/// <summary>Where to look in the JSON events that a program prints, one to a line.</summary>
internal sealed record EventFormat(EventField Reply, params EventField[] Errors)
{
    /// <summary>Whether the reply is all of its events joined. Otherwise it is the last.</summary>
    public bool IsInPieces { get; init; }

    /// <summary>Why the model stopped, if the program tells that in place of an error.</summary>
    public EventField? StopReason { get; init; }
}

/// <summary>The text at <paramref name="Path"/> in the events whose <paramref name="Where"/> is <paramref name="Is"/>. Paths are dotted.</summary>
internal sealed record EventField(string Path, string Where, string Is);
