using System.Text.Json.Serialization;
using Pushback.Core.Changes;

namespace Pushback.Core.Receipts;

internal sealed record ReceiptFile(string Path, string Digest);

internal sealed record ReceiptExchange(string Area, string Question, string Answer);

/// <summary>The local record that a change was explained.</summary>
/// <param name="Branch">The branch that it was written for; empty when there was none.</param>
/// <param name="RestoredFrom">The receipts or trailers that it rests on, when it was written without a conversation.</param>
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
    IReadOnlyList<string> RestoredFrom
)
{
    public const int CurrentVersion = 1;

    [JsonIgnore]
    public bool IsRestored => RestoredFrom.Count > 0;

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
