using Pushback.Core;
using Pushback.Core.Text;
using Pushback.Examination.Examiners;
using Pushback.Examination.Providers;

namespace Pushback.Evaluation;

/// <summary>Has every part answer every examiner about every commit.</summary>
internal sealed class Tournament(Provider provider, IReadOnlyList<IExaminer> examiners, bool showsDetails)
{
    private const int OneInSoManyIsForeign = 5;

    private static readonly string[] Languages = ["Japanese", "German", "Chinese", "Spanish", "Arabic", "Russian", "Korean", "Hindi"];

    private readonly List<Game> games = [];
    private int unfinished;

    /// <summary>Prints the table. Returns 2 if a call failed, else 1 if a target is missed.</summary>
    public async Task<int> RunAsync(IEnumerable<Sample> samples)
    {
        var count = 0;
        foreach (var sample in samples)
        {
            var (turn, place) = Math.DivRem(count++, OneInSoManyIsForeign);
            var language = place == 0 ? Languages[turn % Languages.Length] : null;
            foreach (var examiner in examiners)
            {
                await PlayAsync(sample, examiner, language);
            }
        }

        Console.WriteLine($"{SafeText.Count(count, "commit")}, model-played by {provider.Model ?? provider.Name}\n");
        var meetsTargets = Scoreboard.Print(games, [.. examiners.Select(examiner => examiner.Kind)]);
        if (unfinished > 0)
        {
            Console.WriteLine($"\nUnfinished: {SafeText.Count(unfinished, "conversation")}. The table is incomplete.");
            return 2;
        }

        return meetsTargets ? 0 : 1;
    }

    private static void Show(Sample sample, Game game)
    {
        Console.WriteLine($"## {sample.Name}: {game.Examiner}, {game.Part.Name}: {game.Last?.Outcome.ToString() ?? "unfinished"}");
        foreach (var (question, answer) in game.Exchanges)
        {
            var rating = game.FirstAnswers.Find(first => first.Id == question.Id)?.Rating;
            Console.WriteLine($"{question.Id} {SafeText.Line(question.Text)} {SafeText.Line(rating ?? "")}\n   > {SafeText.Line(answer)}");
        }

        Console.WriteLine();
    }

    private async Task PlayAsync(Sample sample, IExaminer examiner, string? readersLanguage)
    {
        IReadOnlyList<Question> questions;
        try
        {
            questions = await examiner.AskAsync(sample.Briefing, Seen.Nothing, CancellationToken.None);
        }
        catch (PushbackException fault)
        {
            Console.Error.WriteLine($"{sample.Name}: {examiner.Kind}: {fault.Message}");
            unfinished += Part.All.Count;
            return;
        }

        foreach (var part in Part.All)
        {
            var game = new Game(examiner, sample, part, part == Part.Reader ? readersLanguage : null);
            await game.PlayAsync(new Player(provider, sample, part, game.Language), questions);
            games.Add(game);
            if (game.Fault is not null)
            {
                Console.Error.WriteLine($"{sample.Name}: {examiner.Kind}, {part.Name}: {game.Fault}");
                unfinished++;
            }

            if (showsDetails && game.Exchanges.Count > 0)
            {
                Show(sample, game);
            }
        }
    }
}
