using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Extensions.AI;
using Pushback.Examination.Examiners.Model;
using Pushback.Examination.Providers;

namespace Pushback.Tests.Harness;

/// <summary>A stand-in for a model, in the test's own process. It gives the scripted replies in order.</summary>
internal sealed class ScriptedModel : IChatClient
{
    /// <summary>Five candidates about the <see cref="Shop"/>, in the writer's order.</summary>
    public static readonly AskedQuestion[] Candidates =
    [
        new(
            "intent",
            "What is `send_receipt` meant to survive?",
            "mailer.py",
            10,
            ["Brief outages of the mail server."],
            null,
            ["outage", "down"]
        ),
        new(
            "intent",
            "Which errors make `send_receipt` try again?",
            "mailer.py",
            15,
            ["Every OSError, including permanent refusals."],
            null,
            ["OSError"]
        ),
        new(
            "integration",
            "What does a caller of `send_receipt` see when all attempts fail?",
            "mailer.py",
            17,
            ["The result False, and nothing raised."],
            null,
            ["False"]
        ),
        new(
            "tradeoffs",
            "What does `send_receipt` do after its last failed attempt?",
            "mailer.py",
            16,
            ["Sleeps eight seconds before giving up."],
            null,
            ["sleeps"]
        ),
        new(
            "tradeoffs",
            "How long may one connection of `send_receipt` hang?",
            "mailer.py",
            12,
            ["Ten seconds, set through timeout."],
            null,
            ["ten", "10"]
        ),
    ];

    private readonly ConcurrentQueue<object> script = [];

    public ScriptedModel() => Examiner = new ModelExaminer(new Provider("openai", "scripted", "this process", () => this));

    public ModelExaminer Examiner { get; }

    /// <summary>The material of each call, without its instructions.</summary>
    public List<string> Calls { get; } = [];

    /// <param name="replies">Each is a text, an exception to throw, a task that yields a reply, or else an object to send as JSON.</param>
    public ScriptedModel Says(params object[] replies)
    {
        Array.ForEach(replies, script.Enqueue);
        return this;
    }

    /// <summary>The writer's candidates, and a striker that guesses the first.</summary>
    public ScriptedModel Asks() =>
        Says(
            new AskReply([.. Candidates]),
            new StrikeReply([new Guess("c1", "The server being down for a moment."), new Guess("c3", "An exception.")])
        );

    public async Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        lock (Calls)
        {
            Calls.Add(messages.Last().Text);
        }

        Assert.True(script.TryDequeue(out var reply), "The model was called more often than scripted.");
        if (reply is Func<Task<object>> later)
        {
            reply = await later();
        }

        var text = reply switch
        {
            Exception fault => throw fault,
            string said => said,
            _ => JsonSerializer.Serialize(reply, Replies.SchemaOptions),
        };
        return new ChatResponse(new ChatMessage(ChatRole.Assistant, text));
    }

    public IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    ) => throw new NotSupportedException();

    public object? GetService(Type serviceType, object? serviceKey = null) => null;

    // A provider disposes of its client after each call, and the script has to outlast that.
    void IDisposable.Dispose() { }
}
