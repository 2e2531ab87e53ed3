using Pushback.Core.Receipts;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners.Model;
using Pushback.Examination.Tours;
using Pushback.Examination.Trees;
using Target = Pushback.Core.Gate.Target;
using Verifier = Pushback.Examination.Conversation.Verifier;

namespace Pushback.Tests.Conversation;

/// <summary>A conversation about the <see cref="Shop"/>, held in the test's own process with a scripted model.</summary>
public abstract class DialogueTest : SandboxTest
{
    private protected const string Answer = "That is what the loop does on OSError";

    private protected static readonly CancellationToken Never = CancellationToken.None;

    private protected DialogueTest()
    {
        Dev = Shop.In(World);

        // The trailer is written from this process, which does not have the sandbox's HOME.
        File.AppendAllText(Dev.PathOf(".git/config"), "[user]\nname = Dev\nemail = dev@example.com\n[commit]\ngpgSign = false\n");
        Window = AnotherWindow();
    }

    private protected Clone Dev { get; }

    private protected Dialogue Window { get; }

    private protected static JudgeReply AllMet(params string[] ids) =>
        new([.. ids.Select(id => new Mark(id, [new MetPoint(1, "the loop does")]))]);

    private protected static JudgeReply AllBut(string missed) => new([.. AllMet("q1", "q3").Marks, new Mark(missed, [])]);

    private protected static WrittenTour TourSaying(string text, params Place[] places) =>
        new([new WrittenStop(1, "Receipts are retried", text, [.. places])]);

    private protected Dialogue AnotherWindow() => new Verifier(Dev.Folder).Peek(new Target())!;

    private protected Task<Step> AskAsync(ScriptedModel model) => Window.AskAsync(model.Examiner, resumesFollowUps: true, Never);

    private protected Task<Step> AnswerAsync(ScriptedModel model, Step step, params string[] texts) =>
        Window.AnswerAsync(model.Examiner, step.Questions.Select(question => question.Id).Zip(texts).ToDictionary(), Via.Relayed, Never);
}
