using System.Text.Json.Serialization;
using Pushback.Core.Changes;

namespace Pushback.Core.Receipts;

internal sealed record ReceiptFile(string Path, string Digest);

internal sealed record ReceiptExchange(string Area, string Question, string Answer);

internal sealed record ReceiptRemark(string Text, string Path, int Line);

/// <summary>The local record that a change was explained.</summary>
/// <param name="Branch">The branch that it was written for; empty when there was none.</param>
/// <param name="RestoredFrom">The receipts or trailers that it rests on, when it was written without a conversation.</param>
/// <param name="Debrief">What the examiner found missing or wrong, in this attempt and those before it.</param>
internal sealed record Receipt(
    int Version,
    string Digest,
    DateTimeOffset Time,
    string Branch,
    string Title,
    Attestation Attestation,
    string BaseTree,
    string TipTree,
    IReadOnlyList<ReceiptFile> Files,
    IReadOnlyList<ReceiptExchange> Exchanges,
    IReadOnlyList<string> RestoredFrom,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<ReceiptRemark>? Debrief = null
)
{
    public const int CurrentVersion = 1;
    public const int MostTrees = 200;

    /// <summary>The trees of the commits that made up the change, newest first. Null in a receipt from version 1.0.</summary>
    public IReadOnlyList<string>? Trees { get; init; }

    /// <summary>For a restored receipt, the lines edited since the last conversation. Null when that is not known.</summary>
    public int? Edited { get; init; }

    [JsonIgnore]
    public bool IsRestored => RestoredFrom.Count > 0;

    /// <summary>Whether a change between these trees is the last part of what was explained.</summary>
    public bool PassesThrough(string baseTree, string tipTree) => tipTree == TipTree && Trees?.Contains(baseTree) == true;

    public static Receipt Of(Change change, string branch, string title, Attestation attestation) =>
        new(
            CurrentVersion,
            change.Digest,
            DateTimeOffset.UtcNow,
            branch,
            title,
            attestation,
            change.BaseTree,
            change.TipTree,
            [.. change.Files.Select(file => new ReceiptFile(file.Path, file.Digest))],
            [],
            []
        );
}
