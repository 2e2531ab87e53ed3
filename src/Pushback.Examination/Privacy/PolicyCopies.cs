using System.Text;
using Pushback.Core;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Text;

namespace Pushback.Examination.Privacy;

/// <summary>
/// Reads <c>private_paths</c> from every copy of the policy in sight. One copy governs the gate, but a file that any of them
/// calls private stays here: text that has been sent cannot be called back.
/// </summary>
internal static class PolicyCopies
{
    private const string Key = "private_paths";
    private const string Tracking = "refs/remotes/";
    private const string Layout = ", \t\r\n";

    /// <param name="own">The trees and commits of the change at hand.</param>
    public static List<PathPatterns> PrivateLists(Repository repository, IEnumerable<string> own)
    {
        var worktrees = Worktree.List(repository);
        var committed = own.Concat(worktrees.Select(worktree => worktree.Head).OfType<string>())
            .Concat(Branches(repository))
            .Distinct()
            .Select(id => $"{id}:{TeamPolicy.FilePath}")
            .Concat(Staged(repository))
            .Select(repository.Objects.Info)
            .OfType<ObjectInfo>()
            .Where(blob => blob is { Type: "blob", Size: <= Limits.ConfigBytes })
            .DistinctBy(blob => blob.Id)
            .Select(blob => repository.Objects.Read(blob.Id));
        var checkedOut = worktrees
            .Select(worktree => worktree.Path)
            .Append(repository.WorkTree)
            .OfType<string>()
            .Distinct()
            .Select(top => new FileInfo(Path.Combine(top, TeamPolicy.FilePath)))
            .Where(file => file is { Exists: true, Length: > 0 and <= Limits.ConfigBytes })
            .Select(ReadAll);
        return
        [
            .. committed
                .Concat(checkedOut)
                .Select(Decode)
                .Distinct()
                .Select(text => new PathPatterns([.. PatternsIn(text).Where(PathPatterns.IsValid)])),
        ];
    }

    // Every local branch, what each tracks or is pushed to, and the default branch on every remote.
    private static IEnumerable<string> Branches(Repository repository)
    {
        var refs = repository
            .Git.Run(["for-each-ref", "--format=%(objectname) %(refname) %(upstream)", RefName.Heads, Tracking], null)
            .Lines.Select(line => line.Split(' '))
            .Select(fields => new ListedRef(Commit: fields[0], Name: fields[1], Upstream: fields[^1]))
            .ToList();
        var local = refs.FindAll(each => each.Name.StartsWith(RefName.Heads, StringComparison.Ordinal));
        var upstreams = local.Select(each => each.Upstream).ToHashSet();
        var names = local.Select(each => each.Name[RefName.Heads.Length..]).Append("HEAD").ToHashSet();
        if (DefaultBranch.Find(repository) is { } main)
        {
            names.Add(main.Name);
        }

        var remote = refs.Except(local).Where(each => upstreams.Contains(each.Name) || names.Contains(BranchOnRemote(each.Name)));
        return local.Concat(remote).Select(each => each.Commit);
    }

    private static string BranchOnRemote(string trackingRef) => trackingRef[Tracking.Length..].Split('/', 2)[^1];

    // <mode> <id> <stage>\t<path>, once for each side of a conflict.
    private static IEnumerable<string> Staged(Repository repository) =>
        repository.WorkTree is null
            ? []
            : repository.Git.Run(["ls-files", "--stage", "--", TeamPolicy.FilePath], null).Lines.Select(line => line.Split(' ')[1]);

    private static byte[] ReadAll(FileInfo file)
    {
        try
        {
            return File.ReadAllBytes(file.FullName);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PushbackException($"Cannot read {file.FullName}, which may name private files.", "Check its permissions.", error);
        }
    }

    // A byte that does not belong must not cost the patterns around it.
    private static string Decode(byte[] bytes)
    {
        var (encoding, mark) = SavedText.Detect(bytes);
        return Encoding.GetEncoding(encoding.CodePage).GetString(bytes, mark, bytes.Length - mark);
    }

    private static IEnumerable<string> PatternsIn(string text)
    {
        try
        {
            return JsonField.Parse(text, TeamPolicy.FilePath)[Key]?.AsTexts() ?? [];
        }
        catch (PushbackException)
        {
            // A copy with a typing mistake or conflict markers still says what its author wanted kept private.
            var lists = text.Replace(Key, Key, StringComparison.OrdinalIgnoreCase).Split(Key).Skip(1);
            return lists.SelectMany(list => Salvage(list, '"').Concat(Salvage(list, '\'')));
        }
    }

    // A quote may be missing, so what stands between two strings is taken for a pattern too.
    private static IEnumerable<string> Salvage(string afterKey, char quote)
    {
        foreach (var piece in afterKey.Split(quote))
        {
            if (piece.AsSpan().TrimStart(Layout + "\"':[") is [']' or '}', ..])
            {
                yield break;
            }

            // An exception is only honoured in a list that can be read.
            var pattern = piece.Trim([.. Layout]);
            if (pattern.Length > 0 && !pattern.StartsWith('!'))
            {
                yield return pattern;
            }
        }
    }

    private sealed record ListedRef(string Commit, string Name, string Upstream);
}
