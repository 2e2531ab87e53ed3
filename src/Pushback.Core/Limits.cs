namespace Pushback.Core;

/// <summary>Sizes past which input is refused. A diff has no limit: it streams.</summary>
internal static class Limits
{
    public const int ConfigBytes = 256 * 1024;

    /// <summary>Applies to a transcript and to a file of answers.</summary>
    public const int TranscriptBytes = 1024 * 1024;

    public const int SignersBytes = 4 * 1024 * 1024;

    public const int AnswerCharacters = 20_000;

    public const int TrailersPerCommit = 200;

    public const int PullRequestCommits = 20_000;

    public const int ModelReplyBytes = 1024 * 1024;

    /// <summary>What a coding agent may print around a reply: some print an event for every word.</summary>
    public const int ProgramOutputBytes = 16 * 1024 * 1024;
}
