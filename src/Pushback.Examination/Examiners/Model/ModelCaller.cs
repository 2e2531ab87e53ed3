using Microsoft.Extensions.AI;
using Pushback.Examination.Providers;

namespace Pushback.Examination.Examiners.Model;

/// <summary>Sends a prompt to the chosen model, and reads the JSON in its reply.</summary>
internal sealed class ModelCaller(Provider provider)
{
    public string Name => provider.Model ?? provider.Name;

    /// <summary>How many bytes of material a prompt may hold.</summary>
    public int Budget => provider.Budget;

    /// <summary>An unusable reply gets one more try, with the reason. A provider's fault gets none.</summary>
    /// <param name="accept">Throws <see cref="InvalidDataException"/> to reject a reply, and does not quote it: it may hold key points.</param>
    public async Task<TResult> CallAsync<TReply, TResult>(Prompt prompt, Func<TReply, TResult> accept, CancellationToken cancel)
    {
        try
        {
            return accept(await CallOnceAsync<TReply>(prompt, cancel));
        }
        catch (InvalidDataException problem)
        {
            prompt = prompt.Again(problem.Message);
        }

        try
        {
            return accept(await CallOnceAsync<TReply>(prompt, cancel));
        }
        catch (InvalidDataException problem)
        {
            throw provider.Fault($"its reply could not be used, twice: {problem.Message}.");
        }
    }

    /// <exception cref="InvalidDataException">The reply holds no object of that shape.</exception>
    public async Task<TReply> CallOnceAsync<TReply>(Prompt prompt, CancellationToken cancel)
    {
        ChatMessage[] messages = [new(ChatRole.System, prompt.Instructions), new(ChatRole.User, prompt.Material)];
        var schema = ChatResponseFormat.ForJsonSchema<TReply>(Replies.SchemaOptions);
        return Replies.Parse<TReply>(await provider.ReplyAsync(messages, schema, cancel));
    }
}
