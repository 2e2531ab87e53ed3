using Pushback.Core.Changes;
using Pushback.Core.Policy;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>Reads facts off a file's path and the changed lines that are not mechanical.</summary>
internal static class RiskSigns
{
    private const int LongestLine = 300;
    private const int MostDeprecations = 5;

    private static readonly HashSet<string> Deciding = CodeWords.Set("if elif unless guard == !=");

    private static readonly string[] SchemaSigns =
    [
        "create table",
        "alter table",
        "drop table",
        "create index",
        "create unique index",
        "drop index",
        "drop column",
        "add_column",
        "drop_column",
        "dropcolumn(",
        "create_table",
        "migrations.addfield",
        "migrations.removefield",
    ];

    // Each is matched at the start of a word of a name, and may run over the next words.
    private static readonly string[] AuthSigns =
    [
        " authenticat",
        " authoriz",
        " authoris",
        " auth ",
        " permission",
        " password",
        " passwd",
        " is admin ",
        " has role ",
        " login required ",
        " allow anonymous ",
        " jwt ",
        " csrf ",
        " bcrypt ",
        " hmac ",
        " verify false ",
        " insecure skip verify ",
        " cors ",
    ];

    private static readonly string[] ConcurrencySigns = (
        "Lock( Unlock( .lock( .synchronize Mutex mutex RwLock Semaphore Interlocked Atomic atomic. std::atomic Concurrent WaitGroup "
        + "errgroup threading. thread:: std::thread pthread_ Thread.new ThreadPool Executor Task.WhenAll Task.Run Parallel. Promise.all "
        + "Promise.race asyncio.gather asyncio.create_task tokio::spawn par_iter parallelStream DispatchQueue withContext( Dispatchers."
    ).Split(' ');

    public static Fact? InPath(FileChange file, Place place) =>
        KindOf(file.Path) is { } kind && !FileKinds.IsDerived(file.Path) ? new Fact(kind, place, file.Path) : null;

    /// <summary>At most one fact of each kind, but for deprecations.</summary>
    public static List<Fact> InLines(ReadFile file)
    {
        if (file.IsDerived || !(file.IsCode || file.Language == Language.Sql))
        {
            return [];
        }

        var hunks = file.Patch.Hunks.Select(file.EditsIn).ToList();
        var telling = hunks.ConvertAll(edits => Telling(file, edits));
        var deprecations = hunks.SelectMany(edits => Deprecations.In(file, edits)).Select(edit => At(FactKind.Deprecation, edit));
        return
        [
            .. First(FactKind.Schema, lines => lines.Find(edit => ChangesSchema(edit.Code))),
            .. First(FactKind.Auth, lines => About(AuthSignIn, lines)),
            .. First(FactKind.Concurrency, lines => About(ConcurrencySignIn, lines)),
            .. First(FactKind.SwallowedError, lines => lines.Find(edit => edit.IsAdded && Swallows(edit.Code, NextCode(file, edit)))),
            .. deprecations.DistinctBy(fact => fact.Within).Take(MostDeprecations),
        ];

        IEnumerable<Fact> First(FactKind kind, Func<List<EditedLine>, EditedLine?> find) =>
            telling.Select(find).OfType<EditedLine>().Take(1).Select(edit => At(kind, edit));

        Fact At(FactKind kind, EditedLine edit) => new(kind, Place.Of(file.File, edit.Line), edit.Code.Text.Trim(), edit.Declaration?.Name);
    }

    // The product's lines of substance, the added ones first.
    private static List<EditedLine> Telling(ReadFile file, List<EditedLine> hunk) =>
        [
            .. hunk.Where(edit => edit.IsSubstance && !edit.Code.IsEmpty && edit.Code.Text.Length < LongestLine && !file.IsForTests(edit))
                .OrderBy(edit => !edit.IsAdded),
        ];

    private static FactKind? KindOf(string path) =>
        path switch
        {
            _ when path.StartsWith(TeamPolicy.Folder + "/", StringComparison.Ordinal) => FactKind.Policy,
            _ when FileKinds.IsCi(path) => FactKind.Ci,
            _ when FileKinds.IsSchema(path) => FactKind.Schema,
            _ when FileKinds.LanguageOf(path) == Language.Settings && !FileKinds.IsTest(path) => FactKind.Config,
            _ => null,
        };

    private static bool ChangesSchema(CodeLine line) =>
        Array.Exists(SchemaSigns, sign => line.Text.Contains(sign, StringComparison.OrdinalIgnoreCase));

    private static CodeLine? NextCode(ReadFile file, EditedLine edit) =>
        file.After.Lines.Skip(edit.Number).FirstOrDefault(line => !line.IsEmpty);

    // A line that only passes a password along, as it did before, is no change to security. A condition on one is.
    private static EditedLine? About(Func<CodeLine, string?> signIn, List<EditedLine> hunk)
    {
        foreach (var lines in hunk.GroupBy(edit => signIn(edit.Code)).Where(lines => lines.Key is not null))
        {
            if (lines.All(edit => edit.IsAdded) || lines.All(edit => !edit.IsAdded))
            {
                return lines.First();
            }

            if (lines.FirstOrDefault(edit => edit.Code.Words.Exists(Deciding.Contains)) is { } condition)
            {
                return condition;
            }
        }

        return null;
    }

    private static string? AuthSignIn(CodeLine line)
    {
        var words = $" {string.Join(' ', CodeWords.Parts(line.WithoutSentences()))} ";
        return Array.Find(AuthSigns, words.Contains);
    }

    private static string? ConcurrencySignIn(CodeLine line)
    {
        if (line.Words is ["go", not ("=" or "."), ..] or ["lock", "(", ..])
        {
            return line.Words[0];
        }

        return line.Words.Find(word => word is "synchronized" or "volatile" or "chan") ?? Array.Find(ConcurrencySigns, line.Code.Contains);
    }

    private static bool Swallows(CodeLine line, CodeLine? next)
    {
        var words = line.Words;

        // One list pattern that looks at both ends would take the compiler minutes.
        var isDiscarded = words is ["_", "=", ..] or ["let", "_", "=", ..] && words[^1] is ")" or ";";
        if (isDiscarded || line.Essence.EndsWith(".ok();", StringComparison.Ordinal) || words is [.., "rescue", "nil"])
        {
            return words.Contains("(") || words.Contains("rescue");
        }

        if (!words.Exists(word => word is "except" or "catch" or "rescue"))
        {
            return false;
        }

        var opensBlock = line.Essence is [.., ':' or '{'] || words[0] == "rescue";
        var both = opensBlock ? line.Essence + next?.Essence : line.Essence;
        return both.EndsWith(":pass", StringComparison.Ordinal)
            || both.EndsWith(":continue", StringComparison.Ordinal)
            || both.EndsWith(":returnNone", StringComparison.Ordinal)
            || (words[0] == "rescue" && next?.Essence is "end" or "nil")
            || (words.Contains("catch") && Array.Exists(["{}", "=>null", "=>undefined"], both.Contains));
    }
}
