using Pushback.Core.Git;
using Pushback.Core.Storage;

namespace Pushback.Core.Receipts;

/// <summary>One file per digest, shared by all worktrees. A damaged file is no receipt.</summary>
internal sealed class ReceiptStore(Repository repository)
{
    private readonly List<string> consulted = [];

    public string Folder { get; } = Path.Combine(repository.StoreDirectory, "receipts");

    /// <summary>The files that answers so far rest on.</summary>
    public IReadOnlyList<string> Consulted => consulted;

    public Receipt? Find(string digest)
    {
        var path = PathOf(digest);
        if (!File.Exists(path))
        {
            return null;
        }

        consulted.Add(path);
        return Read(path);
    }

    /// <summary>Oldest first.</summary>
    public List<Receipt> All() => [.. StoredJson.FilesIn(Folder).Select(Read).OfType<Receipt>().OrderBy(receipt => receipt.Time)];

    public void Save(Receipt receipt) => StoredJson.Write(PathOf(receipt.Digest), receipt, ReceiptJson.Default.Receipt);

    public void Remove(Receipt receipt) => File.Delete(PathOf(receipt.Digest));

    private static Receipt? Read(string path) =>
        StoredJson.Read(path, ReceiptJson.Default.Receipt) is { Version: Receipt.CurrentVersion } receipt
        && receipt.Digest == Path.GetFileNameWithoutExtension(path)
            ? receipt
            : null;

    private string PathOf(string digest) => Path.Combine(Folder, digest + ".json");
}
