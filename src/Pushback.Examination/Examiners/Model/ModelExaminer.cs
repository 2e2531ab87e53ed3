using Microsoft.Extensions.AI;
using Pushback.Core;
using Pushback.Core.Policy;
using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Conversation;
using Pushback.Examination.Providers;

namespace Pushback.Examination.Examiners.Model;

/// <summary>One call to a model writes the questions with their key points, and one marks the answers.</summary>
internal sealed class ModelExaminer(Provider provider) : IExaminer
{
    private bool usesSchema = true;

    public string Kind => ExaminerKind.Model;

    public string? Model => provider.Model ?? provider.Name;

    public Task<IReadOnlyList<Question>> AskAsync(ChangeBriefing briefing, Seen seen, CancellationToken cancel) =>
        CallAsync(
            Prompt.ToAsk(briefing, seen.QuestionTexts, provider.Budget),
            (AskReply reply) => QuestionCheck.Accept(reply, briefing, seen.QuestionTexts),
            cancel
        );

    public Task<Judgement> JudgeAsync(
        ChangeBriefing briefing,
        IReadOnlyList<Exchange> exchanges,
        bool mayFollowUp,
        CancellationToken cancel
    ) =>
        CallAsync(
            Prompt.ToJudge(briefing, exchanges, provider.Budget),
            (JudgeReply reply) => Tally.Of(reply, briefing, exchanges, mayFollowUp),
            cancel
        );

    // An unusable reply gets one more try, with the reason.
    private async Task<TResult> CallAsync<TReply, TResult>(Prompt prompt, Func<TReply, TResult> accept, CancellationToken cancel)
    {
        for (var (material, isRetry) = (prompt.Material, false); ; isRetry = true)
        {
            var reply = await SendAsync<TReply>([new(ChatRole.System, prompt.Instructions), new(ChatRole.User, material)], cancel);
            try
            {
                return accept(Replies.Parse<TReply>(reply));
            }
            catch (InvalidDataException problem)
            {
                // The reply is not quoted: it may hold the key points.
                material += isRetry
                    ? throw provider.Fault($"its reply could not be used, twice: {problem.Message}.")
                    : $"\n\nYour last reply could not be used: {problem.Message}. Reply again, with the JSON alone.";
            }
        }
    }

    private async Task<string> SendAsync<TReply>(ChatMessage[] messages, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(provider.TimeLimit);
        try
        {
            // No temperature and no token limit are sent: many models refuse one or the other.
            using var client = provider.Connect();
            var options = new ChatOptions
            {
                ResponseFormat = usesSchema ? ChatResponseFormat.ForJsonSchema<TReply>(Replies.SchemaOptions) : null,
            };
            var text = (await client.GetResponseAsync(messages, options, deadline.Token)).Text;
            return text.Length <= Limits.ModelReplyBytes ? text : throw ProviderException.TooLong();
        }
        catch (Exception fault) when (!cancel.IsCancellationRequested && fault is not PushbackException)
        {
            var refusal = ProviderException.Within(fault);
            if (usesSchema && refusal?.IsAboutTheSchema == true)
            {
                usesSchema = false;
                return await SendAsync<TReply>(messages, cancel);
            }

            throw provider.Fault(
                deadline.IsCancellationRequested
                    ? $"it did not answer within {provider.TimeLimit.TotalSeconds} s (PUSHBACK_TIMEOUT sets that)."
                    : SafeText.Line((refusal ?? fault.GetBaseException()).Message, 800)
            );
        }
    }
}
