using System.Text.RegularExpressions;
using Pushback.Core.Changes;
using Pushback.Core.Policy;
using Pushback.Examination.Conversation;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>Reads facts off a file's path and changed lines.</summary>
internal static partial class RiskSigns
{
    public static IEnumerable<Fact> InPath(FileChange file, Place place)
    {
        var kind =
            file.Path.StartsWith(TeamPolicy.Folder + "/", StringComparison.Ordinal) ? FactKind.Policy
            : FileKinds.IsCi(file.Path) ? FactKind.Ci
            : FileKinds.IsSchema(file.Path) ? FactKind.Schema
            : FileKinds.LanguageOf(file.Path) == Language.Settings && !FileKinds.IsTest(file.Path) ? FactKind.Config
            : (FactKind?)null;
        return kind is null || FileKinds.IsDerived(file.Path) ? [] : [new Fact(kind.Value, place, file.Path)];
    }

    /// <summary>At most one fact of each kind.</summary>
    public static IEnumerable<Fact> InLines(FilePatch patch, Outline before, Outline after)
    {
        if (
            FileKinds.IsTest(patch.File.Path)
            || !(FileKinds.IsCode(patch.File.Path) || FileKinds.LanguageOf(patch.File.Path) == Language.Sql)
        )
        {
            yield break;
        }

        var changed = patch
            .Hunks.SelectMany(hunk => hunk.Lines)
            .Where(line => line.Sign != ' ' && line.NewNumber < after.TestsFrom && line.Text.Length < 300 && !IsRemark(line.Text))
            .ToList();
        foreach (var (kind, sign) in new[] { (FactKind.Schema, Ddl()), (FactKind.Auth, Auth()), (FactKind.Concurrency, Concurrency()) })
        {
            if (
                changed
                    .OrderBy(line => line.Sign != '+')
                    .FirstOrDefault(line => sign.IsMatch(Quoted().Replace(line.Text, kind == FactKind.Schema ? "$0" : ""))) is
                { } line
            )
            {
                yield return At(kind, line);
            }
        }

        var added = changed.FindAll(line => line.Sign == '+');
        if (
            added
                .Where(
                    (line, at) =>
                        Swallows().Match(line.Text + "\n" + added.ElementAtOrDefault(at + 1)?.Text) is { Success: true } match
                        && match.Index < line.Text.Length
                )
                .FirstOrDefault() is
            { } quiet
        )
        {
            yield return At(FactKind.SwallowedError, quiet);
        }

        Fact At(FactKind kind, PatchLine line) =>
            new(
                kind,
                Place.Of(patch.File, line),
                line.Text.Trim(),
                (line.Sign == '+' ? after.Around(line.NewNumber) : before.Around(line.OldNumber))?.Name
            );
    }

    /// <summary>A comment or an import.</summary>
    public static bool IsRemark(string line) => Remark().IsMatch(line);

    [GeneratedRegex(
        @"^\s*(//|/\*|\*\s|\*/|#(?!\[)|--\s|""""""|import\b|from\s+\S+\s+import\b|using\s+[\w.]+;|use\s+[\w:]+|package\s|namespace\s)"
    )]
    private static partial Regex Remark();

    [GeneratedRegex(@"""[^""]* [^""]*""|'[^']* [^']*'")]
    private static partial Regex Quoted();

    [GeneratedRegex(
        @"\b(create|alter|drop)\s+(unique\s+)?(table|index|column)\b|\b(add_?column|drop_?column|create_table|AddField|RemoveField)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Ddl();

    [GeneratedRegex(
        @"authenticat|authori[sz]|(?<![a-z])auth(?![a-z])|permission|passw(or)?d|is_?admin|has_?role|login_required|AllowAnonymous|\bjwt|csrf|bcrypt|hmac|verify\s*=\s*False|InsecureSkipVerify|\bcors\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Auth();

    [GeneratedRegex(
        @"\block\s*\(|\.R?(Unl|L)ock\(|\.lock\(\)|Mutex|RwLock|Semaphore|Interlocked|\bsynchronized\b|\bvolatile\b|Atomic[A-Z]|\batomic\.|Concurrent[A-Z]|\bgo\s+(func\b|\w+\()|WaitGroup|errgroup"
            + @"|\bchan\b|\bthreading\.|thread::|ThreadPool|Executor|Task\.(WhenAll|Run)|Parallel\.|Promise\.(all|race)|asyncio\.(gather|create_task|Lock)|tokio::spawn|par_iter|parallelStream"
    )]
    private static partial Regex Concurrency();

    [GeneratedRegex(
        @"except\b[^\n]*:\s*(pass|continue|return None)\b|catch\b[^{\n]*\s*\{\s*\}|\.catch\(\s*\(\w*\)\s*=>\s*(\{\s*\}|null|undefined)|^\s*(let )?_ = [\w.:]+\(|\.ok\(\);"
    )]
    private static partial Regex Swallows();
}
