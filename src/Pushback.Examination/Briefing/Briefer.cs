using Pushback.Core;
using Pushback.Core.Changes;
using Pushback.Core.Dependencies;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;
using Pushback.Examination.Conversation;
using Pushback.Examination.Privacy;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>Gathers the briefing.</summary>
internal sealed class Briefer(Repository repository, Subject subject)
{
    private const int MostFilesRead = 80;
    private const int MostLinesPerFile = 600;
    private const int MostMessages = 30;

    private readonly Ranking ranking = new(subject.Policy);

    /// <summary>The earlier briefing, unless there is none or other files are private by now.</summary>
    public static ChangeBriefing Current(Repository repository, Subject subject, ChangeBriefing? earlier)
    {
        using var walk = subject.Open(repository);
        return earlier?.Private.Fingerprint == walk.Private.Fingerprint ? earlier : new Briefer(repository, subject).Gather(walk);
    }

    public ChangeBriefing Gather() => Current(repository, subject, null);

    private ChangeBriefing Gather(Walkthrough walk)
    {
        var unread = new Dictionary<string, string>();
        var patches = ReadPatches(walk, unread);
        var (symbols, facts) = (new List<Symbol>(), new List<Fact>());
        var guards = new RemovedGuards(repository, subject, patches);
        var hasTests = subject.Change.Files.Any(file => FileKinds.IsTest(file.Path));
        foreach (var patch in patches.Where(patch => patch.Hunks.Count > 0 && !patch.File.IsSubmodule))
        {
            var before = Outline.Of(patch.File.OldPath, walk.Before(patch.File));
            var after = Outline.Of(patch.File.Path, walk.After(patch.File));
            hasTests |=
                after.TestsFrom < int.MaxValue
                && (patch.IsCut || patch.Hunks[^1].Lines.Any(line => line.Sign != ' ' && line.NewNumber >= after.TestsFrom));
            symbols.AddRange(Symbol.In(patch, before, after).OrderByDescending(symbol => symbol.Lines).Take(40).Select(Redacted));
            facts.AddRange([.. guards.In(patch, before, after), .. RiskSigns.InLines(patch, before, after)]);
        }

        symbols = new Callers(repository, walk, subject).AddTo([
            .. symbols.OrderByDescending(symbol => ranking.Importance(symbol, facts)),
        ]);
        facts =
        [
            .. facts
                .Concat(FileFacts(walk, patches, hasTests))
                .Concat(SymbolFacts(symbols))
                .Select(fact => fact with { Within = fact.Within is null ? null : Redactor.Line(fact.Within) })
                .DistinctBy(fact =>
                    (fact.Kind, fact.Place.Path, fact.Kind <= FactKind.Signature && fact.Kind != FactKind.Schema ? fact.Excerpt : "")
                )
                .OrderBy(fact => fact.Kind),
        ];
        symbols = [.. symbols.OrderByDescending(symbol => ranking.Importance(symbol, facts))];
        var hunks = patches
            .SelectMany(patch => patch.Hunks, (patch, hunk) => ranking.Rank(new RankedHunk(patch.File, hunk, 0), symbols, facts))
            .OrderByDescending(hunk => hunk.Risk)
            .ToList();
        var risks = hunks.GroupBy(hunk => hunk.File.Path).ToDictionary(group => group.Key, group => group.Max(hunk => hunk.Risk));
        return new ChangeBriefing(
            subject,
            [.. subject.Files.OrderByDescending(file => risks.GetValueOrDefault(file.Path, ranking.Weight(file.Path)))],
            hunks,
            symbols,
            facts,
            unread,
            [.. subject.Commits.Take(MostMessages).Reverse().Select(Walkthrough.Message)],
            walk.Guidance(subject.Change.BaseTree)
        )
        {
            Private = walk.Private,
        };
    }

    private static Symbol Redacted(Symbol symbol) =>
        symbol with
        {
            Name = Redactor.Line(symbol.Name),
            Owner = symbol.Owner is null ? null : Redactor.Line(symbol.Owner),
            Signature = Redactor.Line(symbol.Signature),
            OldSignature = symbol.OldSignature is null ? null : Redactor.Line(symbol.OldSignature),
        };

    private static IEnumerable<Fact> SymbolFacts(List<Symbol> symbols) =>
        from symbol in symbols
        where symbol is { Kind: SymbolKind.Function, OldSignature: not null } && !FileKinds.IsTest(symbol.Place.Path)
        select new Fact(FactKind.Signature, symbol.Place, $"{symbol.OldSignature} -> {symbol.Signature}", symbol.Name);

    private List<FilePatch> ReadPatches(Walkthrough walk, Dictionary<string, string> unread)
    {
        var readable = new List<FileChange>();
        foreach (var file in subject.Files)
        {
            var reason =
                walk.Private.Hides(file) ? "private"
                : file.IsBinary ? "binary"
                : subject.Policy.Ignores(file.Path) ? "ignored by the policy"
                : null;
            if (reason is null)
            {
                readable.Add(file);
            }
            else
            {
                unread[file.Path] = reason;
            }
        }

        // Before any line is read, a file's path and size are all there is to choose by.
        var chosen = readable
            .OrderByDescending(file =>
                ranking.Weight(file.Path)
                * (
                    Math.Log2(2 + file.Added + (2 * file.Removed))
                    + (FileKinds.IsSchema(file.Path) || FileKinds.IsCi(file.Path) ? 20 : 0)
                    + (FileKinds.IsManifest(file.Path) ? 20 : 0)
                )
            )
            .Take(MostFilesRead)
            .Select(file => file.Path)
            .ToHashSet();
        readable.FindAll(file => !chosen.Contains(file.Path)).ForEach(file => unread[file.Path] = "over the number of files read");
        var patches = walk.Patches(chosen, MostLinesPerFile);
        patches.FindAll(patch => patch.IsCut).ForEach(patch => unread[patch.File.Path] = $"cut after {MostLinesPerFile} lines");
        return patches;
    }

    private IEnumerable<Fact> FileFacts(Walkthrough walk, List<FilePatch> patches, bool hasTests)
    {
        var lines = patches.ToDictionary(
            patch => patch.File.Path,
            patch => patch.Hunks.SelectMany(hunk => hunk.Lines).Where(line => line.Sign != ' ').ToList()
        );
        var files = subject.Files.Where(file => !subject.Policy.Ignores(file.Path)).ToList();
        foreach (var file in files.Where(file => !walk.Private.Hides(file)))
        {
            foreach (var dependency in NewDependencies.In(repository, [file]))
            {
                var line = lines
                    .GetValueOrDefault(file.Path)
                    ?.Find(each => each.Sign == '+' && each.Text.Contains(dependency.Name, StringComparison.OrdinalIgnoreCase));
                yield return new Fact(FactKind.Dependency, new Place(file.Path, line?.NewNumber ?? 1), Redactor.Line(dependency.Name));
            }
        }

        foreach (
            var fact in files
                .SelectMany(file =>
                    file.IsBinary || file.IsSubmodule || walk.Private.Hides(file)
                        ? [new Fact(FactKind.Opaque, Start(file), file.Path)]
                        : RiskSigns.InPath(file, Start(file))
                )
                .Take(200)
        )
        {
            yield return fact;
        }

        if (
            !hasTests
            && files
                .Where(file => FileKinds.IsCode(file.Path) && !FileKinds.IsShell(file.Path) && file.Status != FileStatus.Deleted)
                .MaxBy(file => file.Added + file.Removed)
                is { } code
        )
        {
            yield return new Fact(FactKind.Untested, Start(code), "code changed, and no test did");
        }

        Place Start(FileChange file) =>
            lines.GetValueOrDefault(file.Path) is [var first, ..] ? Place.Of(file, first) : new Place(file.Path, 1);
    }
}
