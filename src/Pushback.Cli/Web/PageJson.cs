using System.Text.Json;
using System.Text.Json.Serialization;
using Pushback.Core.Text;
using Pushback.Examination.Conversation;
using Pushback.Examination.Display;
using Pushback.Examination.Tours;
using Pushback.Examination.Trees;

namespace Pushback.Cli.Web;

/// <summary>The shapes in <c>page.d.ts</c>. Text that is shown has its control characters escaped; key points never appear.</summary>
internal static class PageJson
{
    private static readonly JsonSerializerOptions Compact = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    private static readonly string[] ColourClasses = Array.ConvertAll(Enum.GetValues<Colour>(), ClassOf);

    public static string Write(object value) => JsonSerializer.Serialize(value, Compact);

    public static object? Of(Place? place)
    {
        if (place is null)
        {
            return null;
        }

        return new { place.Path, Name = SafeText.Line(place.Path), place.Line };
    }

    public static object Of(FileView view) =>
        new
        {
            view.Path,
            view.File?.Status,
            view.Notes,
            view.Folds,
            Lines = view.Lines.Select(line => new
            {
                line.Kind,
                line.Old,

                // A removed line shows no new number. It has the one by which a place names it.
                New = line.RemovedAt ?? line.New,
                line.OldText,
                line.Replaces,
                Pieces = line.Pieces().ConvertAll(Of),
            }),
        };

    /// <param name="views">Files that the page must be able to show without asking.</param>
    public static object Of(Step step, IEnumerable<FileView> views) =>
        new
        {
            step.Digest,
            step.Outcome,
            Message = SafeText.Block(step.Message),
            Questions = step.Questions.Select(question => new
            {
                question.Id,
                question.Area,
                Text = SafeText.Block(question.Text),
                Draft = step.Drafts.GetValueOrDefault(question.Id, ""),
                Place = Of(question.Place),
            }),
            Review = step.Review.Select(Of),
            Debrief = step.Debrief.Select(remark => new { Text = SafeText.Block(remark.Text), Place = Of(remark.Place) }),
            Replies = step.Replies.Select(Of),
            Notes = step.Notes.Select(SafeText.Block),
            Views = views.Select(Of),
        };

    public static object Of(Reply reply) =>
        new
        {
            Question = SafeText.Block(reply.Question),
            Text = SafeText.Block(reply.Text),
            Places = reply.Places.Select(Of),
        };

    public static object Of(Tour tour) =>
        new
        {
            Stops = tour.Stops.Select(stop => new
            {
                stop.Kind,
                Title = SafeText.Line(stop.Title),
                Text = SafeText.Block(stop.Text),
                Places = stop.Places.Select(Of),
            }),
            Notes = new[] { tour.Note }.OfType<string>().Select(SafeText.Block),
        };

    private static string[] Of(Piece piece)
    {
        var classes = ColourClasses[(int)piece.Colour];
        if (piece.IsChanged)
        {
            classes += " changed";
        }

        return [piece.Text, classes];
    }

    private static string ClassOf(Colour colour) => colour == Colour.Plain ? "" : colour.ToString().ToLowerInvariant();
}
