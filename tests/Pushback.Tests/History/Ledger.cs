using System.Text.RegularExpressions;

namespace Pushback.Tests.History;

/// <summary>
/// A test's own account of what was explained. Work comes in blocks of lines that each have a name, so it can tell what a branch
/// adds and deletes without Pushback's notion of a change.
/// </summary>
internal sealed partial class Ledger(string target)
{
    private const string Markers = "markers in ";

    private readonly HashSet<string> explained = [];

    // The blocks that each conversation added. They were explained as going together.
    private readonly List<string[]> conversations = [];
    private int names;

    public string NewName(string kind) => $"{kind}{++names}.py";

    public string NewBlock() => Clone.Code($"block{++names}x", 6);

    /// <summary>A conversation explains the differences in the files that were pending, and why anything is gone that went with them.</summary>
    public void Converse(Clone dev, string tip, string[] pendingFiles)
    {
        var open = Differences(dev, tip)
            .Where(each => pendingFiles.Contains(each.Path))
            .Select(each => each.Name)
            .Except(explained)
            .ToList();
        explained.UnionWith([.. open, .. Dropped(dev, tip)]);
        conversations.Add([.. open.Where(name => name.StartsWith("+block", StringComparison.Ordinal))]);
    }

    /// <summary>What a clean backport or revert of landed work does needs no conversation.</summary>
    public void Excuse(Clone dev, string commit)
    {
        var (before, after) = (Contents(dev, commit + "^"), Contents(dev, commit));
        explained.UnionWith(Between(before, after).Select(each => each.Name));
    }

    /// <param name="isPartOfStack">Whether the rest of what was explained may be on the branch above.</param>
    public List<string> Unexplained(Clone dev, string tip, bool isPartOfStack) =>
        [.. Differences(dev, tip).Select(each => each.Name).Concat(isPartOfStack ? [] : Dropped(dev, tip)).Except(explained)];

    private static IEnumerable<Entry> Between(List<Entry> before, List<Entry> after) =>
        [
            .. after.Except(before).Select(each => each with { Name = "+" + each.Name }),
            .. before.Except(after).Select(each => each with { Name = "-" + each.Name }),
        ];

    private static List<Entry> Contents(Clone dev, string commit) =>
        [
            .. Found()
                .Matches(dev.Run("git", "grep", "-o", "-e", "^block[0-9]*x", "-e", "^<<<<<<<", commit).Output)
                .Select(match => (Path: match.Groups[1].Value, Text: match.Groups[2].Value))
                .Select(each => new Entry(each.Path, each.Text.StartsWith('<') ? Markers + each.Path : each.Text))
                .Distinct(),
        ];

    [GeneratedRegex(@"^[^:]+:([^:]+):(.+?)\r?$", RegexOptions.Multiline)]
    private static partial Regex Found();

    private IEnumerable<Entry> Differences(Clone dev, string tip) =>
        Between(Contents(dev, dev.Git("merge-base", tip, target)), Contents(dev, tip));

    private List<string> Dropped(Clone dev, string tip)
    {
        var added = Differences(dev, tip).Select(each => each.Name).ToHashSet();
        var present = Contents(dev, tip).Select(each => "+" + each.Name).ToHashSet();
        return [.. conversations.Where(added.Overlaps).SelectMany(blocks => blocks.Except(present)).Select(block => "-" + block[1..])];
    }

    private sealed record Entry(string Path, string Name);
}
