using System.Runtime.CompilerServices;
using Microsoft.Extensions.AI;
using Pushback.Core;
using Pushback.Core.Agents;

namespace Pushback.Examination.Providers;

/// <summary>A program as a model: the prompt goes to its standard input.</summary>
/// <param name="path">Where the program was found.</param>
internal sealed class ProgramChatClient(string path, AgentProgram program) : IChatClient
{
    public async Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var launch = new Launch(path, string.Join("\n\n", messages.Select(message => message.Text)) + "\n");
        await Task.Run(() => Prepare(launch), cancellationToken).WaitAsync(cancellationToken);
        var maxBytes = program.Events is null ? Limits.ModelReplyBytes : Limits.ProgramOutputBytes;
        var result = await launch.RunAsync(maxBytes, cancellationToken);
        if (result.Bytes.Length > maxBytes)
        {
            throw ProviderException.TooLong();
        }

        return new ChatResponse(new ChatMessage(ChatRole.Assistant, ProgramOutput.ReplyIn(result, program.Events, launch.Prompt)));
    }

    public async IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        foreach (var update in (await GetResponseAsync(messages, options, cancellationToken)).ToChatResponseUpdates())
        {
            yield return update;
        }
    }

    public object? GetService(Type serviceType, object? serviceKey = null) =>
        serviceKey is null && serviceType.IsInstanceOfType(this) ? this : null;

    public void Dispose()
    {
        // Each call ends its own process.
    }

    private void Prepare(Launch launch)
    {
        launch.Arguments.AddRange(program.Arguments);
        foreach (var (name, value) in program.Variables)
        {
            launch.Variables[name] = value;
        }

        foreach (var (name, text) in program.Files)
        {
            launch.Write(name, text);
        }

        program.Prepare?.Invoke(launch);
    }
}
