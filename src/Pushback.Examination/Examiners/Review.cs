using Pushback.Examination.Briefing;
using Pushback.Examination.Conversation;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners;

/// <summary>What to read after a miss. Places only: a word more could be pasted back as the answer.</summary>
internal static class Review
{
    public static List<Place> For(ChangeBriefing briefing, IEnumerable<Question> missed) =>
        [
            .. missed
                .SelectMany(question =>
                    briefing
                        .Symbols.Where(symbol => question.Area == Area.Integration && symbol.Place.Path == question.Place?.Path)
                        .SelectMany(symbol => symbol.Callers)
                        .Take(2)
                        .Select(caller => caller.Place)
                        .Prepend(question.Place)
                )
                .OfType<Place>()
                .Distinct(),
        ];
}
