using Pushback.Core;
using Pushback.Core.Text;
using Pushback.Evaluation;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Pushback.Examination.Examiners.Model;
using Pushback.Examination.Examiners.Offline;
using Pushback.Examination.Providers;

try
{
    Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
    var request = Request.Parse(args);
    var settings = UserSettings.Load();
    return request.Mode == "play" ? await PlayAsync(request, settings) : await ShowQuestionsAsync(request, ExaminerChoice.From(settings));
}
catch (PushbackException fault)
{
    Console.Error.WriteLine($"{fault.Message} {fault.Hint}");
    return 2;
}

static Task<int> PlayAsync(Request request, UserSettings settings)
{
    var provider =
        Provider.From(settings)
        ?? throw new PushbackException("A model has to play the developers, and none is chosen.", "Set PUSHBACK_PROVIDER.");
    var examiners = new List<IExaminer>();
    if (!request.Flags.Contains("--model"))
    {
        examiners.Add(new OfflineExaminer());
    }

    if (!request.Flags.Contains("--offline"))
    {
        examiners.Add(new ModelExaminer(provider));
    }

    return new Tournament(provider, examiners, request.ShowsDetails).RunAsync(request.Samples);
}

static async Task<int> ShowQuestionsAsync(Request request, IExaminer examiner)
{
    var exitCode = 0;
    foreach (var sample in request.Samples)
    {
        Console.WriteLine(sample.Name);
        try
        {
            foreach (var question in await examiner.AskAsync(sample.Briefing, Seen.Nothing, CancellationToken.None))
            {
                Console.WriteLine($"  {question.Text}");
                if (request.ShowsDetails)
                {
                    var expected = Expectation.Of(question)?.Details.Select(detail => detail.Text) ?? question.KeyPoints;
                    Console.WriteLine($"    {SafeText.Line($"{question.Place}: {string.Join("; ", expected)}", 200)}");
                }
            }
        }
        catch (PushbackException fault)
        {
            Console.Error.WriteLine(fault.Message);
            exitCode = 2;
        }
    }

    return exitCode;
}
