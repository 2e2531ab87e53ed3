using Pushback.Core.Changes;
using Pushback.Examination.Briefing;
using Pushback.Examination.Conversation;
using Pushback.Examination.Trees;
using static Pushback.Examination.Examiners.Offline.Mention;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Words questions from a briefing: for each area, everything that could be asked, the sharpest first.</summary>
internal sealed class OfflineQuestions(ChangeBriefing briefing)
{
    private const int MostSubjects = 3;

    // A test or a changelog is asked about only when the change is nothing else.
    private readonly List<FileChange> files = briefing
        .Files.Where(file => !IsSide(file.Path) && !briefing.Subject.Policy.Ignores(file.Path))
        .ToList()
        is { Count: > 0 } main
        ? main
        : [.. briefing.Files];

    // A manifest leads only where no code came with it.
    private Place Top =>
        field ??= StartOf((FileKinds.IsManifest(files[0].Path) ? files.Find(file => FileKinds.IsCode(file.Path)) : null) ?? files[0]);

    // Those of the kind of file that leads the change: a README's section does not stand in for the code.
    private IEnumerable<Symbol> Symbols =>
        briefing
            .Symbols.Where(symbol =>
                files.Exists(file => file.Path == symbol.Place.Path)
                && symbol.Kind != SymbolKind.Setting
                && FileKinds.IsCode(symbol.Place.Path) == FileKinds.IsCode(Top.Path)
            )
            .Where(symbol => symbol.Kind != SymbolKind.Section || IsProse);

    private IEnumerable<Symbol> LiveCode =>
        Symbols.Where(symbol => symbol.Change != SymbolChange.Removed && !IsProse && !IsSide(symbol.Place.Path)).Take(MostSubjects);

    private bool IsProse => FileKinds.LanguageOf(Top.Path) == Language.Prose;

    public IReadOnlyList<Question> Choose(IReadOnlyList<string> askedBefore)
    {
        (Area Area, IEnumerable<Draft> Drafts)[] areas =
        [
            (Area.Intent, Intent()),
            (Area.Integration, Integration()),
            (Area.Tradeoffs, Tradeoffs()),
        ];

        // Once all have been asked, the one asked longest ago comes round again.
        var history = askedBefore.ToList();
        return
        [
            .. areas
                .Select(
                    (each, at) =>
                        (
                            each.Area,
                            Id: $"q{at + 1}",
                            Draft: InOrder(each.Area, [.. each.Drafts]).MinBy(draft => history.LastIndexOf(draft.Text))!
                        )
                )
                .Select(chosen => new Question(chosen.Id, chosen.Area, chosen.Draft.Text, chosen.Draft.Place, [])),
        ];
    }

    private static bool IsSide(string path) => FileKinds.IsTest(path) || FileKinds.IsDerived(path);

    // A miss must not lead to an easier subject, so the sharpest is asked about in other words before the next gets its turn.
    private IEnumerable<Draft> InOrder(Area area, List<Draft> drafts)
    {
        var place = drafts[0].Place;
        var subject = Symbols.FirstOrDefault(symbol => symbol.Place == place) is { } named ? Name(named) : File(place.Path);
        string[] rewordings = area switch
        {
            Area.Intent =>
            [
                $"Think back to before you changed {subject}. What was wrong or missing, and what takes care of it now?",
                $"How would you sum up the change to {subject} in a release note?",
            ],
            Area.Integration =>
            [
                $"Follow the change to {subject} outward. What does it reach first, and with what effect?",
                $"Whom would you tell about the change to {subject}, and what?",
            ],
            _ =>
            [
                $"What would you warn a reviewer about in {subject}?",
                $"If the change to {subject} causes trouble a month from now, what will it be?",
            ],
        };
        return drafts.TakeWhile(draft => draft.Place == place).Concat(rewordings.Select(text => new Draft(place, text))).Union(drafts);
    }

    private string Where(Fact fact) =>
        briefing.Symbols.FirstOrDefault(symbol => symbol.Name == fact.Within && symbol.Place.Path == fact.Place.Path) is { } within
            ? Name(within)
            : File(fact.Place.Path);

    private IEnumerable<Fact> Facts(params FactKind[] kinds) =>
        briefing
            .Facts.Where(fact =>
                kinds.Contains(fact.Kind)
                && (fact.Kind <= FactKind.Concurrency || !FileKinds.IsCode(Top.Path) || fact.Kind == FactKind.Untested)
            )
            .Take(MostSubjects);

    private string SettingsIn(FileChange file) =>
        string.Join(
            " and ",
            briefing
                .Symbols.Where(symbol => symbol.Kind == SymbolKind.Setting && symbol.Place.Path == file.Path)
                .Take(2)
                .Select(symbol => Code(Qualified(symbol)))
        );

    private Place StartOf(FileChange file) => briefing.Hunks.FirstOrDefault(hunk => hunk.File == file)?.Place ?? new Place(file.Path, 1);

    private IEnumerable<Draft> Intent()
    {
        // A new dependency is always asked about. Here, because a removed guard may take the question on trade-offs.
        if (
            briefing.Facts.Where(fact => fact.Kind == FactKind.Dependency).DistinctBy(fact => fact.Excerpt).ToList()
            is [var first, ..] added
        )
        {
            var names =
                string.Join(", ", added.Take(3).Select(fact => Code(fact.Excerpt)))
                + (added.Count > 3 ? $" and {added.Count - 3} more" : "");
            yield return new(
                first.Place,
                $"{File(first.Place.Path)} now depends on {names}. What is that for, and why take on a dependency for it?"
            );
            yield return new(first.Place, $"What would this change have to do without {names}, which {File(first.Place.Path)} brings in?");
            yield break;
        }

        foreach (var symbol in Symbols.Take(MostSubjects))
        {
            yield return new(
                symbol.Place,
                (symbol.Change, symbol.Kind) switch
                {
                    (SymbolChange.Removed, _) =>
                        $"You removed {Name(symbol).Replace("` in `", "` from `", StringComparison.Ordinal)}. Why can it go, and what does its job now?",
                    (_, SymbolKind.Section) => $"What should a reader take from {Name(symbol)} that they could not before?",
                    (SymbolChange.Added, _) => $"You added {Name(symbol)}. What problem does it solve, and how?",
                    (_, SymbolKind.Function) => $"What does {Name(symbol)} do differently now, and what made that necessary?",
                    _ => $"You changed {Name(symbol)}. What was wrong with it as it was?",
                }
            );
        }

        foreach (var file in files.Take(MostSubjects))
        {
            yield return new(
                StartOf(file),
                file switch
                {
                    { Status: FileStatus.Deleted } => $"You deleted {File(file.Path)}. What was it for, and why is it no longer needed?",
                    { Status: FileStatus.Renamed } =>
                        $"You moved {Code(file.OldPath, 120)} to {Code(file.Path, 120)}. Why does it belong there?",
                    { IsSubmodule: true } =>
                        $"The submodule {File(file.Path)} points at another commit now. What does that bring in, and why do you need it?",
                    { IsBinary: true } =>
                        $"{File(file.Path)} is binary, so no reviewer can read it. What is in it, and where did it come from?",
                    { Status: FileStatus.Added } => $"What is the new {File(file.Path)} for, and what does it do?",
                    _ when SettingsIn(file) is { Length: > 0 } settings =>
                        $"You changed {settings} in {File(file.Path)}. What was the trouble with how it was?",
                    _ => $"What did you change in {File(file.Path)}, and what made that necessary?",
                }
            );
        }

        yield return new(Top, $"A teammate asks why {File(Top.Path)} had to change. What do you tell them?");
    }

    private IEnumerable<Draft> Integration()
    {
        foreach (
            var symbol in Symbols.Where(symbol => symbol.Callers.Any(caller => !FileKinds.IsTest(caller.Place.Path))).Take(MostSubjects)
        )
        {
            yield return new(
                symbol.Place,
                symbol switch
                {
                    { Change: SymbolChange.Removed } =>
                        $"{Code(symbol.Name)} is gone from {File(symbol.Place.Path)}, yet files that you did not touch still name it. What happens to them?",
                    { Kind: SymbolKind.Function, OldSignature: not null } =>
                        $"The signature of {Name(symbol)} changed, and not every file that uses it did. Who are those callers, and what happens to them?",
                    _ => $"Code that you did not touch uses {Name(symbol)}. Who relies on it, and what will they notice?",
                }
            );
        }

        foreach (var fact in Facts(FactKind.Schema, FactKind.Ci, FactKind.Policy, FactKind.Config))
        {
            yield return new(
                fact.Place,
                fact.Kind switch
                {
                    FactKind.Schema =>
                        $"{File(fact.Place.Path)} changes a schema. What happens to the data that is there already, and to the code that reads it?",
                    FactKind.Ci => $"When does {File(fact.Place.Path)} take effect, and what will teammates see differently when it does?",
                    FactKind.Policy => $"{File(fact.Place.Path)} sets the rules for everyone's pushes. What changes for your teammates?",
                    _ when FileKinds.IsManifest(fact.Place.Path) =>
                        $"What will be different for someone who builds or installs the project after this change to {File(fact.Place.Path)}?",
                    _ => $"What reads {File(fact.Place.Path)}, and how will it behave differently?",
                }
            );
        }

        foreach (var symbol in LiveCode)
        {
            yield return new(
                symbol.Place,
                symbol.Change == SymbolChange.Added
                    ? $"Where does {Name(symbol)} get used, and what does it rely on to work?"
                    : $"When is {Name(symbol)} {(symbol.Kind == SymbolKind.Function ? "called" : "used")}, and what will a caller or a user see differently?"
            );
        }

        yield return new(
            Top,
            IsProse ? $"Who reads {File(Top.Path)}, and what else has to agree with what it says now?"
                : FileKinds.IsTest(Top.Path) ? $"Which behaviour does {File(Top.Path)} exercise, and what would make it fail?"
                : $"What else depends on {File(Top.Path)}, and what will it notice?"
        );
        yield return new(Top, $"Who or what will first notice the change to {File(Top.Path)}, and how?");
    }

    private IEnumerable<Draft> Tradeoffs()
    {
        foreach (
            var fact in Facts(
                FactKind.RemovedGuard,
                FactKind.SwallowedError,
                FactKind.Auth,
                FactKind.Concurrency,
                FactKind.Schema,
                FactKind.Dependency
            )
        )
        {
            yield return new(
                fact.Place,
                fact.Kind switch
                {
                    FactKind.RemovedGuard =>
                        $"{Where(fact)} no longer has {Code(fact.Excerpt)}. What happens now in the case that it caught, and what else could go wrong?",
                    FactKind.SwallowedError =>
                        $"{Where(fact)} now carries on after a failure. What could that hide, and how would anyone find out?",
                    FactKind.Auth => $"{Where(fact)} touches security. If you got this wrong, who would get in, or be shut out?",
                    FactKind.Concurrency =>
                        $"{Where(fact)} deals with things running at the same time. What could go wrong there, and what does your approach cost?",
                    FactKind.Schema => $"What could go wrong while {File(fact.Place.Path)} is rolled out, and could you take it back?",
                    _ => $"What does relying on {Code(fact.Excerpt)} cost or risk, now that {File(fact.Place.Path)} names it?",
                }
            );
        }

        var isUntested = Facts(FactKind.Untested).Any();
        foreach (var symbol in LiveCode)
        {
            yield return new(
                symbol.Place,
                isUntested
                    ? $"No test changed along with {Name(symbol)}. In what situation is it most likely to go wrong, and what would happen?"
                    : $"What did you give up by writing {Name(symbol)} this way, or which case does it still not handle?"
            );
        }

        yield return new(
            Top,
            IsProse ? $"What could a reader of {File(Top.Path)} get wrong, or what did you choose to leave out?"
                : FileKinds.IsCi(Top.Path)
                    ? $"If the change to {File(Top.Path)} is wrong, what fails or slips through, and when would you find out?"
                : FileKinds.IsManifest(Top.Path)
                    ? $"What could stop working because of the change to {File(Top.Path)}, and how did you check?"
                : $"What is the downside of this change to {File(Top.Path)}, and when would it show?"
        );
        yield return new(Top, $"Suppose the change to {File(Top.Path)} has to be reverted next week. What is the likeliest reason?");
    }

    private sealed record Draft(Place Place, string Text);
}
