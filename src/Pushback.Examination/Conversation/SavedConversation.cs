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

    /// <summary>The question that holds an open one's key points: itself, or the one that it follows up.</summary>
    public Question RootOf(Question open) => Exchanges.FirstOrDefault(each => each.Question.Id == open.FollowsUp)?.Question ?? open;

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
        if (!Open.Any(each => each.Id == open.Id && each.Text == open.Text))
        {
            return this;
        }

        var root = RootOf(open);
        var taken = Open.Concat(Exchanges.Select(exchange => exchange.Question)).Select(each => each.Id).Concat(Replaced).ToHashSet();
        var id = Enumerable.Range(1, taken.Count + 1).Select(number => $"q{number}").First(each => !taken.Contains(each));
        return Remembering([root]) with
        {
            Open = [.. Open.Select(each => each.Id == open.Id ? fresh with { Id = id } : each)],
            Drafts = Drafts.Where(draft => draft.Key != open.Id).ToDictionary(),
            Exchanges = [.. Exchanges.Where(exchange => exchange.Question.Id != root.Id)],
            Replaced = [.. Replaced.Union([open.Id, root.Id])],
        };
    }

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
