using Pushback.Examination.Briefing;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners;

/// <summary>The places to read for some questions.</summary>
internal static class Review
{
    private const int MostCallers = 2;

    public static List<Place> For(ChangeBriefing briefing, IEnumerable<Question> questions)
    {
        var places = new List<Place>();
        foreach (var question in questions)
        {
            if (question.Place is not { } place)
            {
                continue;
            }

            places.Add(place);
            if (question.Area == Area.Integration)
            {
                var callers = briefing.Symbols.Where(symbol => symbol.Place.Path == place.Path).SelectMany(symbol => symbol.Callers);
                places.AddRange(callers.Take(MostCallers).Select(caller => caller.Place));
            }
        }

        return [.. places.Distinct()];
    }
}
