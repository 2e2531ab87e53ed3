using Pushback.Cli.Reports;
using Pushback.Core;
using Pushback.Core.Receipts;
using Pushback.Core.Text;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Pushback.Examination.Trees;

namespace Pushback.Cli.Web;

/// <summary>What the page asks for: the change, and the conversation one step at a time.</summary>
internal sealed class PageConversation(Verifier verifier, Dialogue dialogue, IExaminer examiner) : IDisposable
{
    private const int MostLines = 100_000;
    private const int SourceLines = 41;

    private readonly SemaphoreSlim turn = new(1);
    private Step? step;

    public bool IsBusy => turn.CurrentCount == 0;

    public bool IsOver { get; private set; }

    public Step Ending =>
        step is { Outcome: Outcome.Passed or Outcome.NotYet }
            ? step
            : new Step(
                Outcome.NotYet,
                dialogue.Digest,
                "The page was closed or left idle. What you typed is kept: run the same command to go on."
            );

    public object Change()
    {
        var (subject, marks) = (dialogue.Subject, dialogue.Briefing.Facts.ToLookup(fact => fact.Place.Path));
        var asked = subject.Files.ToHashSet();
        return new
        {
            Title = SafeText.Line(
                subject.Commits.Count == 0 ? "The staged change"
                : dialogue.Branch.Length > 0 ? dialogue.Branch
                : "The change"
            ),
            Size = Wording.Size(subject.Commits.Count, subject.Change.Files),
            Examiner = examiner.Model ?? examiner.Kind,
            Files = Files()
                .Select(file => new
                {
                    file.Path,
                    Name = SafeText.Line(file.Path),
                    file.Status,
                    file.Added,
                    file.Removed,
                    Marks = asked.Contains(file)
                        ? marks[file.Path].Select(fact => new { fact.Label, IsRisky = fact.Risk >= 4 }).Distinct()
                        : [new { Label = "explained before", IsRisky = false }],
                }),
        };
    }

    public object? Diff(int index, int lines) =>
        Files().ElementAtOrDefault(index) is not { } file
            ? null
            : Read(walk =>
            {
                var patch = walk.Patches(new HashSet<string> { file.Path }, Math.Clamp(lines, 1, MostLines)).FirstOrDefault();
                return new
                {
                    Withheld = walk.Withheld(file),
                    IsCut = patch?.IsCut == true,
                    HasMore = patch?.IsCut == true && lines < MostLines,
                    Hunks = (patch?.Hunks ?? []).Select(hunk => new
                    {
                        Heading = SafeText.Line(hunk.Heading),
                        Lines = hunk.Lines.Select(line => new
                        {
                            line.Sign,
                            Text = SafeText.Block(line.Text),
                            Old = line.OldNumber,
                            New = line.NewNumber,
                        }),
                    }),
                };
            });

    /// <summary>The lines around a place to read that is not in the diff, such as a caller.</summary>
    public object? Source(int index) =>
        step?.Review.ElementAtOrDefault(index) is not { } place
            ? null
            : Read(walk =>
            {
                var excerpt = walk.Preview(place.Path, Math.Max(1, place.Line - (SourceLines / 2)), SourceLines);
                var lines = excerpt.Lines.Select(
                    (text, at) =>
                        new
                        {
                            Sign = ' ',
                            Text = SafeText.Block(text),
                            Old = excerpt.First + at,
                            New = excerpt.First + at,
                        }
                );
                return new { Hunks = new[] { new { Heading = "", Lines = lines } } };
            });

    /// <param name="startsOver">Whether to ask again after a miss. Otherwise a reload shows the miss.</param>
    public Task<object> StepAsync(bool startsOver, CancellationToken cancel) =>
        InTurn(
            async () =>
                step is null || (startsOver && step.Outcome == Outcome.NotYet)
                    ? await dialogue.AskAsync(examiner, resumesFollowUps: true, cancel)
                : step.Questions.Count > 0 ? dialogue.Current
                : step,
            cancel
        );

    public Task<object> SaveAsync(Answers answers, CancellationToken cancel) =>
        InTurn(
            () =>
            {
                RequireOpenQuestions();
                dialogue.SaveDrafts(answers.Texts);
                return Task.FromResult(dialogue.Current);
            },
            cancel
        );

    public Task<object> AnswerAsync(Answers answers, CancellationToken cancel) =>
        InTurn(
            () =>
            {
                RequireOpenQuestions();
                return dialogue.AnswerAsync(examiner, answers.Texts, Via.Web, cancel);
            },
            cancel
        );

    public object Close() => new { Closed = IsOver = true };

    public void Dispose() => turn.Dispose();

    private IEnumerable<Core.Changes.FileChange> Files() => dialogue.Briefing.Files.Union(dialogue.Subject.Change.Files);

    private void RequireOpenQuestions()
    {
        if (step is not { Questions.Count: > 0 })
        {
            throw new PushbackException("No questions are open.", "Reload the page.");
        }
    }

    private object Read(Func<Walkthrough, object> read) =>
        verifier.WithGate(gate =>
        {
            using var walk = dialogue.Subject.Open(gate.Repository);
            return read(walk);
        });

    // A double click, or a second tab, must not have the same answers judged twice at once.
    private async Task<object> InTurn(Func<Task<Step>> work, CancellationToken cancel)
    {
        await turn.WaitAsync(cancel);
        try
        {
            step = await work();
            IsOver |= step.Outcome == Outcome.Passed;
            return new
            {
                Step = StepReport.Of(step),
                step.Drafts,
                Places = step.Review.Select(place => new
                {
                    place.Path,
                    place.Line,
                    Name = SafeText.Line(place.Path),
                }),
            };
        }
        finally
        {
            turn.Release();
        }
    }
}
