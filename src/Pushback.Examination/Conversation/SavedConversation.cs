using Pushback.Core;
using Pushback.Core.Text;
using Pushback.Examination.Examiners;
using Pushback.Examination.Tours;

namespace Pushback.Examination.Conversation;

/// <summary>The attempts at a change that have ended in a miss.</summary>
/// <param name="Time">When the last one did.</param>
/// <param name="Debrief">Of them all, oldest first.</param>
internal sealed record Misses(DateTimeOffset Time, string Branch, string Title, IReadOnlyList<Remark> Debrief);

/// <summary>
/// An unfinished conversation. It is saved at every step, so an interruption loses nothing. The properties that are not
/// parameters are optional, and absent from what the first release saved.
/// </summary>
/// <param name="Examiner">The kind of examiner that asked.</param>
/// <param name="Open">The questions that await answers. None after a miss.</param>
/// <param name="Asked">The text of the questions of earlier attempts.</param>
/// <param name="IsRelayed">Whether a program has handled any of the answers.</param>
internal sealed record SavedConversation(
    int Version,
    Examined Examined,
    string Examiner,
    IReadOnlyList<Question> Open,
    IReadOnlyDictionary<string, string> Drafts,
    IReadOnlyList<Exchange> Exchanges,
    IReadOnlyList<string> Asked,
    bool IsRelayed
)
{
    public const int CurrentVersion = 1;

    private const int MostRemembered = 60;

    /// <summary>Goes up each time that the conversation starts over.</summary>
    public int Attempt { get; init; }

    /// <summary>True while the open questions have been written ahead, and not yet shown.</summary>
    public bool IsAhead { get; init; }

    /// <summary>The questions of <see cref="Asked"/> in whole.</summary>
    public IReadOnlyList<Question> Earlier { get; init; } = [];

    /// <summary>The ids of this attempt's questions that were given away and replaced.</summary>
    public IReadOnlyList<string> Replaced { get; init; } = [];

    public IReadOnlyList<string> Told { get; init; } = [];

    /// <summary>The tour that a model wrote.</summary>
    public Tour? Tour { get; init; }

    public Misses? Misses { get; init; }

    /// <summary>The files that the text here may draw on. If one of them is made private, the text has to go.</summary>
    public IReadOnlyList<string>? Sources { get; init; }

    public static SavedConversation Empty(Examined examined) =>
        new(CurrentVersion, examined, "", [], new Dictionary<string, string>(), [], [], IsRelayed: false) { Sources = [] };

    /// <summary>What the questions of a new attempt have to keep clear of.</summary>
    public Seen Seen()
    {
        var whole = Earlier.Select(question => question.Text).ToHashSet();
        var textOnly = Asked.Where(text => !whole.Contains(text)).Select(text => new Question("", Area.Intent, text, null, []));
        return new Seen([.. textOnly, .. Earlier, .. Exchanges.Select(exchange => exchange.Question)], Told);
    }

    /// <summary>The same for the developer's eyes: without the answers that open follow-ups return to.</summary>
    public Seen SeenToShow()
    {
        var bare = Exchanges.Select(exchange => exchange with { Question = exchange.Question with { KeyPoints = [] } });
        return (this with { Exchanges = [.. bare] }).Seen();
    }

    /// <summary>Whether it is a follow-up with key points of its own.</summary>
    public bool AsksFurther(Question open) => open.KeyPoints.Except(RootOf(open).KeyPoints).Any();

    /// <summary>The question that holds an open one's key points: itself, or the one whose fact it returns to.</summary>
    public Question HolderOf(Question open) => AsksFurther(open) ? open : RootOf(open);

    /// <summary>The holders of the open questions that have these ids. They outlast the round, and the ids do not.</summary>
    public List<Question> HoldersOf(IReadOnlyList<string> ids) => [.. Open.Where(open => ids.Contains(open.Id)).Select(HolderOf)];

    public string DraftFor(Question open) => Drafts.GetValueOrDefault(open.Id, "");

    /// <summary>This attempt's exchanges, with the open questions and their drafts last.</summary>
    public List<Exchange> Said() => [.. Exchanges, .. Open.Select(open => new Exchange(open, DraftFor(open)))];

    public bool HasSameQuestionsAs(SavedConversation other) =>
        Attempt == other.Attempt
        && Open.Select(open => (open.Id, open.Text)).SequenceEqual(other.Open.Select(open => (open.Id, open.Text)));

    /// <summary>Whether the developer has had a verdict or an explanation that the other state does not know of.</summary>
    public bool HasToldMoreThan(SavedConversation other) => Misses?.Time > (other.Misses?.Time ?? default) || Told.Except(other.Told).Any();

    /// <summary>Takes over what the developer was asked and told about an earlier form of the change.</summary>
    public SavedConversation CarryingOn(SavedConversation earlier) =>
        Remembering(earlier.Earlier.Where(question => !Asked.Contains(question.Text)))
            .Telling(earlier.Told)
            .DrawingOn(earlier.Sources ?? []);

    /// <summary>An answer to a question that has been replaced is passed over.</summary>
    public SavedConversation Drafting(IReadOnlyDictionary<string, string> texts)
    {
        var drafts = new Dictionary<string, string>(Drafts);
        foreach (var (id, text) in texts.Where(each => !Replaced.Contains(each.Key)))
        {
            if (!Open.Any(question => question.Id == id))
            {
                throw new PushbackException(
                    $"\"{SafeText.Line(id, 20)}\" is not an open question.",
                    $"The open ones are: {string.Join(", ", Open.Select(question => question.Id))}."
                );
            }

            drafts[id] = Answers.WithinLimit(text);
        }

        return this with
        {
            Drafts = drafts,
        };
    }

    public SavedConversation WithoutDrafts(IEnumerable<string> ids) =>
        this with
        {
            Drafts = Drafts.ExceptBy(ids, draft => draft.Key).ToDictionary(),
        };

    public SavedConversation Restarted() =>
        Remembering(Exchanges.Select(exchange => exchange.Question)) with
        {
            Attempt = Attempt + 1,
            Open = [],
            Drafts = new Dictionary<string, string>(),
            Exchanges = [],
            Replaced = [],
            IsRelayed = false,
            IsAhead = false,
        };

    /// <summary>A new attempt, whose questions have not been shown yet.</summary>
    public SavedConversation Opening(string examiner, IReadOnlyList<Question> questions) =>
        Restarted() with
        {
            Examiner = examiner,
            Open = questions,
            IsAhead = true,
        };

    public SavedConversation FollowingUp(IReadOnlyList<Exchange> exchanges, IReadOnlyList<Question> followUps) =>
        this with
        {
            Exchanges = exchanges,
            Open = followUps,
            Replaced = [.. Replaced.Except(followUps.Select(question => question.Id))],
            Drafts = new Dictionary<string, string>(),
        };

    public SavedConversation Telling(IEnumerable<string> texts) => this with { Told = [.. Told.Union(texts).TakeLast(MostRemembered)] };

    public SavedConversation DrawingOn(IEnumerable<string> paths) => this with { Sources = [.. (Sources ?? []).Union(paths)] };

    /// <summary>The new question gets an id of its own, so that an answer meant for the old one cannot land on it.</summary>
    public SavedConversation Replacing(Question open, Question fresh)
    {
        var root = RootOf(open);
        var taken = Open.Concat(Exchanges.Select(exchange => exchange.Question)).Select(each => each.Id).Concat(Replaced).ToHashSet();
        var id = Enumerable.Range(1, taken.Count + 1).Select(number => $"q{number}").First(each => !taken.Contains(each));
        Question[] spent = AsksFurther(open) ? [root, open] : [root];
        return Remembering(spent).WithoutDrafts([open.Id]) with
        {
            Open = [.. Open.Select(each => each.Id == open.Id ? fresh with { Id = id } : each)],
            Exchanges = [.. Exchanges.Where(exchange => exchange.Question.Id != root.Id)],
            Replaced = [.. Replaced.Union([open.Id, root.Id])],
        };
    }

    // The question of the first round that an open one follows up, or else itself.
    private Question RootOf(Question open) => Exchanges.FirstOrDefault(each => each.Question.Id == open.FollowsUp)?.Question ?? open;

    private SavedConversation Remembering(IEnumerable<Question> questions)
    {
        var asked = questions.Select(question => question with { Spares = [] }).ToList();
        return this with
        {
            Asked = [.. Asked.Concat(asked.Select(question => question.Text)).TakeLast(MostRemembered)],
            Earlier = [.. Earlier.Concat(asked).TakeLast(MostRemembered)],
        };
    }
}
