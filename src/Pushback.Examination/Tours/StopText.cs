using Pushback.Core.Changes;
using Pushback.Core.Text;
using Pushback.Examination.Briefing;

namespace Pushback.Examination.Tours;

/// <summary>The sentences of a tour that no model wrote.</summary>
internal static class StopText
{
    private const int MostPaths = 4;
    private const int MostPointers = 3;

    public static string Title(FileChange file, Symbol? main)
    {
        var path = Code(file.Path);
        if (file.Status == FileStatus.Deleted)
        {
            return $"{path} is deleted";
        }

        if (main is not { Kind: SymbolKind.Function or SymbolKind.Type } symbol)
        {
            return file.Status == FileStatus.Added ? $"{path} is new" : $"{path} changes";
        }

        return symbol.Change switch
        {
            SymbolChange.Added => $"{Code(symbol.QualifiedName)} is new",
            SymbolChange.Removed => $"{Code(symbol.QualifiedName)} is removed",
            _ => $"{Code(symbol.QualifiedName)} changes",
        };
    }

    public static string Of(StopKind kind, List<RankedHunk> hunks, IEnumerable<Fact> facts)
    {
        var sentences = new List<string>();
        if (kind == StopKind.Heart)
        {
            sentences.Add("Start here.");
        }

        var lines = hunks.SelectMany(hunk => hunk.Substance).ToList();
        var (added, removed) = (lines.Count(line => line.Sign == '+'), lines.Count(line => line.Sign == '-'));
        var path = Code(hunks[0].File.Path);
        sentences.Add(
            (added, removed) switch
            {
                (_, 0) => $"This adds to {path}: see what the new lines do, and when they run.",
                (0, _) => $"This takes lines out of {path}: see what they used to do.",
                _ => $"This rewrites part of {path}: hold the new lines against the old.",
            }
        );
        sentences.AddRange(facts.Select(fact => Pointer(fact.Kind)).OfType<string>().Distinct().Take(MostPointers));
        return string.Join(' ', sentences);
    }

    public static string Name(Mechanical kind) =>
        kind switch
        {
            Mechanical.Reindented => "re-indented code",
            Mechanical.Moved => "moved code",
            Mechanical.Repeated => "the same edit repeated",
            Mechanical.Remarks => "comments and imports",
            Mechanical.Derived => "generated or changelog",
            _ => "minor edits",
        };

    public static string Paths(IEnumerable<string> paths)
    {
        var all = paths.Distinct().ToList();
        var names = all.Take(MostPaths).Select(Code).ToList();
        if (all.Count > MostPaths)
        {
            names.Add(SafeText.Count(all.Count - MostPaths, "other file"));
        }

        return names.Count == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
    }

    public static string Code(string name) => $"`{SafeText.Line(name, 120).Replace('`', '\'')}`";

    private static string? Pointer(FactKind kind) =>
        kind switch
        {
            FactKind.RemovedGuard => "A check is removed: work out what gets through now.",
            FactKind.Dependency => "It brings in a new dependency.",
            FactKind.Schema => "It changes the shape of stored data: think of the rows that exist already.",
            FactKind.Signature => "A signature changes, which its callers have to fit.",
            FactKind.Deprecation => "Something is deprecated: see what takes its place.",
            FactKind.SwallowedError => "An error is caught and dropped: work out who would notice.",
            FactKind.Auth => "It bears on who may do what.",
            FactKind.Concurrency => "It bears on work that runs at the same time.",
            FactKind.Ci => "It changes what CI runs.",
            FactKind.Policy => "It changes the team's Pushback policy.",
            FactKind.Untested => "No test changed with it.",
            _ => null,
        };
}
