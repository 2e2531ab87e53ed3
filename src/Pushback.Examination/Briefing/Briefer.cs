using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>Gathers the briefing.</summary>
internal sealed class Briefer(Repository repository, Subject subject)
{
    private const int MostFilesRead = 80;
    private const int MostLinesPerFile = 1500;
    private const int MostSymbolsPerFile = 60;
    private const int MostMessages = 30;

    /// <summary>The earlier briefing, unless there is none or other files are private by now.</summary>
    public static ChangeBriefing Current(Repository repository, Subject subject, ChangeBriefing? earlier)
    {
        using var walk = subject.Open(repository);
        return earlier?.Private.Fingerprint == walk.Private.Fingerprint ? earlier : new Briefer(repository, subject).Gather(walk);
    }

    public ChangeBriefing Gather() => Current(repository, subject, null);

    private static IEnumerable<Fact> Reshaped(List<Symbol> symbols) =>
        symbols
            .Where(symbol => symbol is { Kind: SymbolKind.Function, OldSignature: not null, IsMechanical: false })
            .Select(symbol => new Fact(FactKind.Signature, symbol.Place, $"{symbol.OldSignature} -> {symbol.Signature}", symbol.Name));

    private static List<Symbol> Ordered(List<Symbol> symbols, ILookup<string, Fact> facts, Ranking ranking) =>
        [.. symbols.OrderByDescending(symbol => ranking.Importance(symbol, facts[symbol.Place.Path]))];

    private static List<RankedHunk> Hunks(List<ReadFile> files, List<Symbol> symbols, ILookup<string, Fact> facts, Ranking ranking)
    {
        var symbolsIn = symbols.ToLookup(symbol => symbol.Place.Path);
        return
        [
            .. files
                .SelectMany(file => ranking.Rank(file, [.. HunkPieces.Of(file, symbolsIn[file.File.Path])], facts[file.File.Path]))
                .OrderByDescending(hunk => hunk.Risk),
        ];
    }

    private ChangeBriefing Gather(Walkthrough walk)
    {
        var messages = subject.Commits.Take(MostMessages).Reverse().Select(Walkthrough.Message).ToList();
        var ranking = new Ranking(subject.Policy, messages);
        var unread = new Dictionary<string, string>();
        var files = Read(walk, ranking, unread);
        MechanicalEdits.Mark(files);
        var symbols = files.SelectMany(file => Symbol.In(file).OrderByDescending(symbol => symbol.Lines).Take(MostSymbolsPerFile)).ToList();

        // The two searches of the tree run while the rest is worked out, so each goes by a first ranking.
        var neighbours = new Neighbours(repository, walk);
        List<Fact> facts = [.. files.SelectMany(RiskSigns.InLines), .. new FileFacts(walk, subject, files).Find(), .. Reshaped(symbols)];
        var factsIn = facts.ToLookup(fact => fact.Place.Path);
        var callers = new Callers(neighbours, Ordered(symbols, factsIn, ranking));
        facts.AddRange(new GuardOrigins(repository, subject).Describe(new RemovedGuards(files).Find()));
        facts = [.. facts.DistinctBy(fact => fact.Gist)];
        factsIn = facts.ToLookup(fact => fact.Place.Path);
        var definitions = new Definitions(neighbours, files, Hunks(files, symbols, factsIn, ranking));

        symbols = Ordered(callers.AddTo(symbols), factsIn, ranking);
        var hunks = Hunks(files, symbols, factsIn, ranking);
        var risks = hunks.DistinctBy(hunk => hunk.File.Path).ToDictionary(hunk => hunk.File.Path, hunk => hunk.Risk);
        double RiskOf(string path) => risks.TryGetValue(path, out var risk) ? risk : ranking.Weight(path);
        return new ChangeBriefing(
            subject,
            [.. subject.Files.OrderByDescending(file => RiskOf(file.Path))],
            hunks,
            symbols,
            [.. facts.OrderBy(fact => fact.Kind).ThenByDescending(fact => RiskOf(fact.Place.Path))],
            unread,
            messages,
            Guidance(walk)
        )
        {
            Private = walk.Private,
            Parts = ChangePart.Of(hunks, symbols),
            Definitions = definitions.Find(),
        };
    }

    private List<ReadFile> Read(Walkthrough walk, Ranking ranking, Dictionary<string, string> unread)
    {
        var readable = new List<FileChange>();
        foreach (var file in subject.Files)
        {
            if (walk.Withheld(file) is { } reason)
            {
                unread[file.Path] = reason;
            }
            else if (subject.Policy.Ignores(file.Path))
            {
                unread[file.Path] = "ignored by the policy";
            }
            else
            {
                readable.Add(file);
            }
        }

        var chosen = readable.OrderByDescending(ranking.Promise).Take(MostFilesRead).Select(file => file.Path).ToHashSet();
        foreach (var file in readable.Where(file => !chosen.Contains(file.Path)))
        {
            unread[file.Path] = "over the number of files read";
        }

        var patches = walk.Patches(chosen, MostLinesPerFile);
        foreach (var patch in patches.Where(patch => patch.IsCut))
        {
            unread[patch.File.Path] = $"cut after {MostLinesPerFile} lines";
        }

        return
        [
            .. patches
                .Where(patch => patch.Hunks.Count > 0)
                .DistinctBy(patch => patch.File.Path)
                .Select(patch => ReadFile.From(walk, patch)),
        ];
    }

    // From what the change builds on, so that it cannot write its own examiner's instructions.
    // After an amend the base tree holds the change's earlier part, and will not do.
    private string? Guidance(Walkthrough walk) => subject.Boundary.Select(walk.Guidance).FirstOrDefault(text => text is not null);
}
