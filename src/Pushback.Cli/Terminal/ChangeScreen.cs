using Pushback.Cli.Reports;
using Pushback.Core.Git;
using Pushback.Core.Text;
using Pushback.Examination.Conversation;
using Pushback.Examination.Display;
using Pushback.Examination.Examiners;
using Pushback.Examination.Tours;
using Pushback.Examination.Trees;

namespace Pushback.Cli.Terminal;

/// <summary>Prints the parts of a conversation, each with its code from git. It reads no keys.</summary>
internal sealed class ChangeScreen(Screen screen, Dialogue dialogue)
{
    private const int MostFiles = 6;
    private const int LongestName = 200;

    private static readonly Span Indent = new("  ");

    private readonly Excerpts code = new(screen, path => dialogue.Read(walk => walk.View(path)));
    private Question? lastAsked;

    public Screen Screen => screen;

    /// <summary>The place that was last spoken of, for the keys that open a file.</summary>
    public Place? Place { get; private set; }

    /// <summary>Untouched code that the question on screen names, if it does.</summary>
    public Place? Caller { get; private set; }

    public void Overview()
    {
        var subject = dialogue.Subject;
        var title = ChangeSummary.Title(subject, dialogue.Branch);
        screen.Wrapped([new Span($"{title}: {Wording.Size(subject.Commits.Count, subject.Change.Files)}", Palette.Strong)]);
        foreach (var commit in subject.Commits.Take(ChangeSummary.MostCommits))
        {
            var id = new Span($"  {ObjectId.Short(commit.Id)} ", Palette.Quiet);
            screen.Wrapped([new Span(ChangeSummary.SubjectOf(commit))], id);
        }

        More(subject.Commits.Count - ChangeSummary.MostCommits, "more commit");
        var files = dialogue.Briefing.Files;
        foreach (var file in files.Take(MostFiles))
        {
            var size = new Span(Wording.Lines(file), Palette.Quiet, StaysTogether: true);
            screen.Wrapped([new Span(SafeText.Line(file.Path, LongestName) + "  "), size], Indent);
        }

        More(files.Count - MostFiles, "more file");
        More(subject.Change.Files.Count - subject.Files.Count, "file", " that you explained before");
    }

    /// <summary>The edit that the rest of the change is there for.</summary>
    public void Heart()
    {
        if (dialogue.PlainTour.Stops is [{ Kind: not StopKind.Folded } heart, ..])
        {
            screen.Blank();
            Code([heart.Places[0]]);
        }
    }

    public void Question(Question question, IReadOnlyList<Question> all)
    {
        var kind = question.FollowsUp is null ? "Question" : "Follow-up";
        var number = all.TakeWhile(each => each.Id != question.Id).Count() + 1;
        screen.Heading($"{kind} {number} of {all.Count}", question.Area.Name());
        if (question.Place is { } place)
        {
            Place = place;

            // When it is put again, its code must not push away what the developer has just looked up.
            if (question.Text == lastAsked?.Text)
            {
                code.Remind(place, "shown above");
            }
            else
            {
                code.Show([place]);
            }

            screen.Blank();
        }

        lastAsked = question;
        screen.Say(question.Text, Palette.Strong);
        Caller = CallerNamedIn(question);
    }

    public void Stop(Tour tour, int index)
    {
        var stop = tour.Stops[index];
        screen.Heading($"Tour {index + 1} of {tour.Stops.Count}", stop.Title.Replace("`", "", StringComparison.Ordinal));
        if (stop.Kind == StopKind.Folded)
        {
            screen.Say(stop.Text);
            foreach (var place in stop.Places)
            {
                screen.Wrapped([new Span(place.Path, Palette.Quiet)], Indent);
            }

            return;
        }

        // The words come last, so that long code does not push them off the screen.
        code.Forget();
        Code(stop.Places);
        screen.Blank();
        screen.Say(stop.Text);
    }

    public void Replies(Step step)
    {
        foreach (var reply in step.Replies)
        {
            screen.Blank();
            code.Forget();
            Code(reply.Places);
            screen.Blank();
            screen.Say(reply.Text);
        }

        Notes(step);
    }

    /// <summary>The debrief, and then the verdict, which so stays in sight.</summary>
    public void Verdict(Step step)
    {
        (Caller, lastAsked) = (null, null);
        var unremarked = step.Review.Except(step.Debrief.Select(remark => remark.Place)).ToList();
        if (step.Debrief.Count + unremarked.Count > 0)
        {
            screen.Heading("Debrief", step.Debrief.Count > 0 ? "what was wrong or missing" : "what to read");
        }

        foreach (var remarks in step.Debrief.GroupBy(remark => remark.Place))
        {
            code.Remind(remarks.Key, Within(remarks.Key));
            Place = remarks.Key;
            foreach (var remark in remarks)
            {
                screen.Say(remark.Text, lead: new Span("  ! ", screen.Palette.Warning));
            }

            screen.Blank();
        }

        unremarked.ForEach(place => code.Remind(place));
        if (unremarked.Count > 0 || step.Debrief.Count == 0)
        {
            screen.Blank();
        }

        if (step.Outcome == Outcome.Passed)
        {
            screen.Say(step.Message, screen.Palette.Good);
        }
        else
        {
            screen.Say("Not yet. Nothing is held against you: another try asks new questions.", screen.Palette.Warning);
        }

        Notes(step);
    }

    public void Notes(Step step)
    {
        foreach (var note in step.Notes)
        {
            screen.Say(note);
        }
    }

    private void Code(IReadOnlyList<Place> places)
    {
        code.Show(places);
        Caller = null;
        if (places.Count > 0)
        {
            Place = places[0];
        }
    }

    // The few lines around a call seldom show whose it is.
    private string Within(Place place)
    {
        var caller = dialogue.Briefing.Symbols.SelectMany(symbol => symbol.Callers).FirstOrDefault(each => each.Place == place);
        return caller?.Within is { } name ? $"in {name}" : "";
    }

    // One file may call several of the changed symbols, so the one that the question names goes first.
    private Place? CallerNamedIn(Question question)
    {
        var symbols = dialogue.Briefing.Symbols.OrderByDescending(symbol => Names(symbol.QualifiedName + "`"));
        var callers = symbols.SelectMany(symbol => symbol.Callers, (_, caller) => caller.Place);
        return callers.FirstOrDefault(place => place.Path != question.Place?.Path && Names(place.Path));

        bool Names(string name) => question.Text.Contains(name, StringComparison.Ordinal);
    }

    private void More(int count, string noun, string rest = "")
    {
        if (count > 0)
        {
            screen.Say($"and {SafeText.Count(count, noun)}{rest}", Palette.Quiet, Indent);
        }
    }
}
