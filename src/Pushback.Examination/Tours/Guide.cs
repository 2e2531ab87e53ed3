using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Examiners;
using Pushback.Examination.Examiners.Model;
using Pushback.Examination.Privacy;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Tours;

/// <summary>Something that a model explained.</summary>
/// <param name="GaveAway">The ids of the open questions that it says it has answered along the way.</param>
internal sealed record Explained<T>(T Value, IReadOnlyList<string> GaveAway);

internal sealed record WrittenStop(int Stop, string Title, string Text, List<Place>? Places = null);

internal sealed record WrittenTour(List<WrittenStop> Stops, List<string>? GaveAway = null);

internal sealed record WrittenReply(string Text, List<Place>? Places = null, List<string>? GaveAway = null);

/// <summary>Has a model explain a change. The model supplies words only, and each place that it cites is checked.</summary>
/// <param name="open">The questions that await answers, with their key points.</param>
/// <param name="keepExisting">Keeps those places that the commit has and that may be shown.</param>
internal sealed class Guide(
    ModelCaller model,
    ChangeBriefing briefing,
    IReadOnlyList<Question> open,
    Func<List<Place>, List<Place>> keepExisting
)
{
    private const int MostPlaces = 4;
    private const int LongestTitle = 100;
    private const int LongestText = 1500;

    /// <summary>The same stops, in the model's words. One that it skips keeps its plain text.</summary>
    public Task<Explained<IReadOnlyList<Stop>>> NarrateAsync(IReadOnlyList<Stop> stops, CancellationToken cancel)
    {
        var route = stops
            .Index()
            .Where(each => each.Item.Kind != StopKind.Folded)
            .Select(each => new
            {
                stop = each.Index + 1,
                about = $"{each.Item.Title}. {each.Item.Text}",
                places = each.Item.Places.Select(place => place.ToString()),
            });
        var prompt = Prompt.About(briefing, "tour.md", model.Budget, Block.OfJson("STOPS", route), OpenQuestions(lookingAt: null));
        return model.CallAsync(prompt, (WrittenTour written) => Accept(written, stops), cancel);
    }

    /// <param name="lookingAt">The id of the open question that was in front of them, if any.</param>
    /// <param name="lookedUp">See <see cref="Lookup"/>.</param>
    public Task<Explained<Reply>> AnswerAsync(
        string question,
        string? lookingAt,
        IReadOnlyList<Excerpt> lookedUp,
        Seen seen,
        CancellationToken cancel
    )
    {
        var prompt = Prompt.About(
            briefing,
            "reply.md",
            model.Budget,
            Block.OfFirst("LOOKED_UP", lookedUp.SelectMany(Numbered), model.Budget / 4),
            ExaminerPrompts.Told(seen, model.Budget),
            OpenQuestions(lookingAt),
            new Block("QUESTION", Redacted.Of(question))
        );
        return model.CallAsync(prompt, (WrittenReply written) => Accept(written, question), cancel);
    }

    private static IEnumerable<string> Numbered(Excerpt excerpt) =>
        excerpt
            .Lines.Select((line, at) => $"{excerpt.First + at,5}  {SafeText.Line(line, 400)}")
            .Prepend("@@ " + SafeText.Line(excerpt.Path));

    private Explained<IReadOnlyList<Stop>> Accept(WrittenTour written, IReadOnlyList<Stop> stops)
    {
        var narrated = stops.Select((stop, at) => Narrated(stop, written.Stops.Find(each => each?.Stop == at + 1))).ToList();
        if (narrated.SequenceEqual(stops))
        {
            throw new InvalidDataException("it has text for none of the stops");
        }

        return new(narrated, written.GaveAway ?? []);
    }

    private Explained<Reply> Accept(WrittenReply written, string question)
    {
        var text = ModelText.Line(written.Text, LongestText);
        if (text.Length == 0)
        {
            throw new InvalidDataException("its text is empty");
        }

        return new(new Reply(question, text, Existing(written.Places)), written.GaveAway ?? []);
    }

    private Stop Narrated(Stop stop, WrittenStop? written)
    {
        if (stop.Kind == StopKind.Folded || string.IsNullOrWhiteSpace(written?.Text))
        {
            return stop;
        }

        // No file drops out of the tour because the model cited another.
        var cited = Existing(written.Places);
        var uncited = stop.Places.Where(place => !cited.Exists(each => each.Path == place.Path));
        var title = string.IsNullOrWhiteSpace(written.Title) ? stop.Title : ModelText.Line(written.Title, LongestTitle);
        return new Stop(stop.Kind, title, ModelText.Line(written.Text, LongestText), [.. cited, .. uncited]);
    }

    private List<Place> Existing(List<Place>? cited) => keepExisting([.. (cited ?? []).OfType<Place>().Distinct().Take(MostPlaces)]);

    private Block OpenQuestions(string? lookingAt)
    {
        if (open.Count == 0)
        {
            return new Block("OPEN", Redacted.Of(""));
        }

        return Block.OfJson(
            "OPEN",
            open.Select(question => new
            {
                id = question.Id,
                question = question.Text,
                place = question.Place?.ToString(),
                answer = question.KeyPoints,
                looking_at = question.Id == lookingAt,
            })
        );
    }
}
