using Pushback.Core.Policy;
using Pushback.Examination.Briefing;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Conversation;

/// <summary>What a conversation may read of its change, under the rules of privacy as they stand now.</summary>
internal sealed class Material(Verifier verifier, Subject subject, ConversationFile file)
{
    private readonly Lock turn = new();
    private ChangeBriefing? briefing;

    public Subject Subject { get; } = subject;

    /// <summary>The files whose content the briefing may show.</summary>
    public static IEnumerable<string> SourcesOf(ChangeBriefing briefing) =>
        briefing
            .Hunks.Select(hunk => hunk.File.Path)
            .Concat(briefing.Symbols.SelectMany(symbol => symbol.Callers, (_, caller) => caller.Place.Path))
            .Concat(briefing.Definitions.Select(definition => definition.Excerpt.Path))
            .Distinct();

    /// <summary>Each call asks git what is private, so take it once for a step.</summary>
    public ChangeBriefing Briefing()
    {
        lock (turn)
        {
            briefing = verifier.WithGate(gate => Briefer.Current(gate.Repository, Subject, briefing));
            return briefing;
        }
    }

    /// <summary>The same, having dropped the questions and texts that were written from a file that has been made private since.</summary>
    public ChangeBriefing BriefingForAStep()
    {
        var current = Briefing();
        if (SourcesOf(file.State).Any(current.Hides))
        {
            file.Update(state => SavedConversation.Empty(state.Examined) with { Attempt = state.Attempt + 1, Misses = state.Misses });
        }

        return current;
    }

    public T Read<T>(Func<Walkthrough, T> read) =>
        verifier.WithGate(gate =>
        {
            using var walk = Subject.Open(gate.Repository);
            return read(walk);
        });

    // The first release noted no sources. Only a model's questions have key points that could hold a file's content.
    private static IEnumerable<string> SourcesOf(SavedConversation state)
    {
        if (state.Sources is { } sources)
        {
            return sources;
        }

        var questions = state.Open.Concat(state.Exchanges.Select(exchange => exchange.Question));
        return state.Examiner == ExaminerKind.Model ? questions.Select(question => question.Place?.Path).OfType<string>() : [];
    }
}
