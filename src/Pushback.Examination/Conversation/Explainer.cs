using Pushback.Core;
using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Examiners;
using Pushback.Examination.Examiners.Model;
using Pushback.Examination.Tours;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Conversation;

/// <summary>The side of a conversation that helps: the tour, and replies to the developer's own questions.</summary>
internal sealed class Explainer(string digest, ConversationFile file, Material material, QuestionSupply supply)
{
    private readonly Lock turn = new();
    private Task<Tour>? touring;

    public Task<Tour> TourAsync(IExaminer examiner, CancellationToken cancel)
    {
        if (examiner is not ModelExaminer model)
        {
            return Task.FromResult(PlainTourOf(material.Briefing()));
        }

        lock (turn)
        {
            if (touring is not { IsCompleted: false })
            {
                touring = Task.Run(() => NarrateAsync(model, cancel), cancel);
                supply.WaitFor(touring);
            }

            return touring;
        }
    }

    public Tour PlainTourOf(ChangeBriefing briefing) => new(digest, PlainTour.Of(briefing));

    /// <param name="lookingAt">The id of the open question that was in front of them, if any.</param>
    public async Task<Reply> ReplyAsync(IExaminer examiner, string question, string? lookingAt, CancellationToken cancel)
    {
        var briefing = material.BriefingForAStep();
        var state = file.State;
        if (examiner is not ModelExaminer model)
        {
            return Pointing(question, state.Open.Where(open => open.Id == lookingAt), briefing);
        }

        var lookedUp = material.Read(walk => Lookup.For(question, walk));
        var (reply, gaveAway) = await GuideFor(model, briefing, state).AnswerAsync(question, lookingAt, lookedUp, state.Seen(), cancel);
        file.Update(now => now.DrawingOn(Material.SourcesOf(briefing).Concat(lookedUp.Select(excerpt => excerpt.Path))));
        await supply.TellAsync(model, briefing, [reply.Text], state.HoldersOf(gaveAway), cancel);
        return reply;
    }

    private static Reply Pointing(string question, IEnumerable<Question> about, ChangeBriefing briefing)
    {
        var places = Review.For(briefing, about);
        if (places.Count == 0)
        {
            places.AddRange(PlainTour.Of(briefing).Take(1).SelectMany(stop => stop.Places));
        }

        var text = $"With no model chosen I can only point: read these lines. `{ThisTool.Command} explain` goes through the whole change.";
        return new Reply(question, text, places);
    }

    // The tour is there to help, so a failing model leaves the developer with the plain one, and the reason.
    private async Task<Tour> NarrateAsync(ModelExaminer model, CancellationToken cancel)
    {
        var briefing = material.BriefingForAStep();
        var plain = PlainTourOf(briefing);
        var state = file.State;
        if (
            state.Tour is { } saved
            && saved.Model == model.Model
            && saved.Stops.Select(stop => stop.Kind).SequenceEqual(plain.Stops.Select(stop => stop.Kind))
        )
        {
            return saved;
        }

        if (plain.Stops.All(stop => stop.Kind == StopKind.Folded))
        {
            return plain;
        }

        try
        {
            var (stops, gaveAway) = await GuideFor(model, briefing, state).NarrateAsync(plain.Stops, cancel);
            file.Update(now => now.DrawingOn(Material.SourcesOf(briefing)));
            List<string> texts = [.. stops.Select(stop => $"{stop.Title}. {stop.Text}")];
            await supply.TellAsync(model, briefing, texts, state.HoldersOf(gaveAway), cancel);
            var tour = new Tour(digest, stops, model.Model);
            file.Update(now => now with { Tour = tour });
            return tour;
        }
        catch (PushbackException fault)
        {
            return plain with { Note = $"This tour was made without the model. {SafeText.Line(fault.Message)}" };
        }
    }

    private Guide GuideFor(ModelExaminer model, ChangeBriefing briefing, SavedConversation state)
    {
        var open = state.Open.Select(question => question with { KeyPoints = state.HolderOf(question).KeyPoints });
        return new Guide(model.Caller, briefing, [.. open], KeepExisting);

        List<Place> KeepExisting(List<Place> cited) =>
            cited.TrueForAll(briefing.Shows) ? cited : material.Read(walk => cited.FindAll(walk.Has));
    }
}
