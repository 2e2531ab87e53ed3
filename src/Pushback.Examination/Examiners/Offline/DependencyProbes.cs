using Pushback.Examination.Briefing;
using static Pushback.Examination.Examiners.Offline.Mention;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Questions about a new dependency, which is always asked about.</summary>
internal static class DependencyProbes
{
    private const string Why = "What is it for, and why take on a dependency for that?";

    /// <summary>The best first. The last has no fact, for when the name is a plain word and nothing else is known of it.</summary>
    public static IEnumerable<Probe> In(ChangeBriefing briefing, List<Passage> passages)
    {
        if (briefing.Facts.FirstOrDefault(fact => fact.Kind == FactKind.Dependency) is not { } first)
        {
            yield break;
        }

        var added = briefing.Facts.Where(fact => fact.Kind == FactKind.Dependency && fact.Place.Path == first.Place.Path);
        var manifest = File(first.Place.Path);
        var names = added.SelectMany(fact => new[] { fact.Excerpt, LastPart(fact) });
        yield return Asking($"Which package does {manifest} now depend on?", "the new dependency", names, 3);

        // Its name may be a plain word, or stand in the commit message. The code that uses it is a fact all the same.
        var depends = $"{manifest} now depends on {Code(first.Excerpt)}.";
        var word = Token.Parts(LastPart(first)).LastOrDefault("");
        var users = passages.FindAll(other => other.IsFunction && other.Gained.Any(name => Token.Parts(name).Contains(word)));
        if (users.Count > 0)
        {
            var functions = users.Select(user => user.Symbol!.Name);
            var probe = Asking($"{depends} Which function uses it?", "the new dependency's user", functions, 2.5);
            yield return probe with { Source = users[0].Place };
        }

        yield return Probe.Open(Area.Intent, first.Place, depends, Why);

        Probe Asking(string ask, string wanted, IEnumerable<string> answers, double worth) =>
            new(Area.Intent, first.Place, ask, Why, wanted, [.. Detail.Names(answers)], worth);
    }

    private static string LastPart(Fact dependency) => dependency.Excerpt.Split('/', ':')[^1];
}
