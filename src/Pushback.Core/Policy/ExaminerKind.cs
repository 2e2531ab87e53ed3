namespace Pushback.Core.Policy;

/// <summary>The examiners' names, as the policy, receipts and trailers spell them.</summary>
internal static class ExaminerKind
{
    public const string Model = "model";
    public const string Agent = "agent";
    public const string Offline = "offline";

    public const string WhatOfflineShows =
        "An offline pass shows that the author looked at the lines that matter, not that the explanation is right.";

    /// <summary>From the one whose verdict says most to the one whose verdict says least.</summary>
    public static readonly string[] All = [Model, Agent, Offline];
}
