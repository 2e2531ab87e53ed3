using Pushback.Core.Changes;
using Pushback.Core.Policy;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>Reads facts off a file's path and the changed lines that are not mechanical.</summary>
internal static class RiskSigns
{
    private const int LongestLine = 300;
    private const int MostDeprecations = 5;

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
        "addcolumn(",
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

    private static readonly string[] ConcurrencySigns =
    [
        .. "Lock( Unlock( .lock( .synchronize Mutex mutex RwLock Semaphore Interlocked Atomic atomic. std::atomic Concurrent WaitGroup errgroup".Split(' '),
        .. "threading. thread:: std::thread pthread_ Thread.new ThreadPool Executor Task.WhenAll Task.Run Parallel. Promise.all Promise.race".Split(' '),
        .. "asyncio.gather asyncio.create_task tokio::spawn par_iter parallelStream DispatchQueue withContext( Dispatchers.".Split(' '),
    ];

    public static Fact? InPath(FileChange file, Place place) =>
        KindOf(file.Path) is { } kind && !FileKinds.IsDerived(file.Path) ? new Fact(kind, place, file.Path) : null;

    /// <summary>At most one fact of each kind, but for deprecations.</summary>
    public static List<Fact> InLines(ReadFile file)
    {
        var path = file.File.Path;
        if (file.IsDerived || !(FileKinds.IsCode(path) || FileKinds.LanguageOf(path) == Language.Sql))
        {
            return [];
        }

        var (facts, deprecated) = (new Dictionary<FactKind, Fact>(), new List<Fact>());
        foreach (var edits in file.Patch.Hunks.Select(file.EditsIn))
        {
            var lines = edits.FindAll(edit => edit.IsSubstance && edit.Code.Text.Length < LongestLine && !file.IsForTests(edit));
            foreach (var edit in lines.OrderBy(edit => !edit.IsAdded))
            {
                foreach (var kind in KindsOf(file, edit, lines))
                {
                    facts.TryAdd(kind, At(kind, edit));
                }
            }

            // A notice that is reworded or moved announces nothing new.
            var notices = lines.Where(edit => Deprecations.IsAnnouncedBy(file, edit) && !WasDeprecated(edits, edit));
            deprecated.AddRange(notices.Select(edit => At(FactKind.Deprecation, edit)));
        }

        return [.. facts.Values, .. deprecated.DistinctBy(fact => fact.Within).Take(MostDeprecations)];

        Fact At(FactKind kind, EditedLine edit) => new(kind, Place.Of(file.File, edit.Line), edit.Code.Text.Trim(), edit.Declaration?.Name);
    }

    private static FactKind? KindOf(string path) =>
        path switch
        {
            _ when path.StartsWith(TeamPolicy.Folder + "/", StringComparison.Ordinal) => FactKind.Policy,
            _ when FileKinds.IsCi(path) => FactKind.Ci,
            _ when FileKinds.IsSchema(path) => FactKind.Schema,
            _ when FileKinds.LanguageOf(path) == Language.Settings && !FileKinds.IsTest(path) => FactKind.Config,
            _ => null,
        };

    private static bool WasDeprecated(List<EditedLine> hunk, EditedLine notice) =>
        hunk.Exists(edit =>
            !edit.IsAdded && edit.Declaration?.Name == notice.Declaration?.Name && edit.Code.Text.Contains("deprecat", StringComparison.OrdinalIgnoreCase)
        );

    private static IEnumerable<FactKind> KindsOf(ReadFile file, EditedLine edit, List<EditedLine> hunk)
    {
        if (!edit.Code.IsEmpty && Array.Exists(SchemaSigns, sign => edit.Code.Text.Contains(sign, StringComparison.OrdinalIgnoreCase)))
        {
            yield return FactKind.Schema;
        }

        if (IsAbout(AuthSignIn, edit, hunk))
        {
            yield return FactKind.Auth;
        }

        if (IsAbout(ConcurrencySignIn, edit, hunk))
        {
            yield return FactKind.Concurrency;
        }

        if (edit.IsAdded && Swallows(edit.Code, file.After.Lines.Skip(edit.Number).FirstOrDefault(line => !line.IsEmpty)))
        {
            yield return FactKind.SwallowedError;
        }
    }

    // A line that only passes a password along, as it did before, is no change to security. A condition on one is.
    private static bool IsAbout(Func<CodeLine, string?> signIn, EditedLine edit, List<EditedLine> hunk)
    {
        if (signIn(edit.Code) is not { } sign)
        {
            return false;
        }

        var decides = edit.Code.Words.Exists(word => word is "if" or "elif" or "unless" or "guard" or "==" or "!=");
        return decides || !hunk.Exists(other => other.IsAdded != edit.IsAdded && signIn(other.Code) == sign);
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

        var both = line.Essence + (line.Essence is [.., ':' or '{'] || words[0] == "rescue" ? next?.Essence : "");
        return both.EndsWith(":pass", StringComparison.Ordinal)
            || both.EndsWith(":continue", StringComparison.Ordinal)
            || both.EndsWith(":returnNone", StringComparison.Ordinal)
            || (words[0] == "rescue" && next?.Essence is "end" or "nil")
            || (words.Contains("catch") && Array.Exists(["{}", "=>null", "=>undefined"], both.Contains));
    }
}
