using System.Runtime.CompilerServices;
using System.Text;
using Microsoft.Extensions.AI;
using Pushback.Core;
using Pushback.Core.Processes;

namespace Pushback.Examination.Providers;

/// <summary>A program as a model: the prompt goes to its standard input. It runs in an empty folder, away from the repository and its agent settings.</summary>
/// <param name="arguments">Given the folder that it will run in.</param>
/// <param name="replyIn">Takes the reply from what the program printed, or throws its complaint.</param>
internal sealed class ProgramChatClient(
    string program,
    Func<string, string[]> arguments,
    Func<ProcessResult, string> replyIn,
    Dictionary<string, string?>? variables = null
) : IChatClient
{
    /// <summary>The output of a program that succeeded.</summary>
    public static string Output(ProcessResult result) => result.Succeeded ? result.Text : throw Complaint(result);

    public static ProviderException Complaint(ProcessResult result)
    {
        var words = (result.Error.Length > 0 ? result.Error : result.Text).Trim();
        return new ProviderException($"it exited with {result.ExitCode}: {words[Math.Max(0, words.Length - 600)..]}");
    }

    public async Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var prompt = Encoding.UTF8.GetBytes(string.Join("\n\n", messages.Select(message => message.Text)) + "\n");
        var folder = Directory.CreateTempSubdirectory("pushback-");
        var environment = new Dictionary<string, string?>(variables ?? [])
        {
            ["PWD"] = folder.FullName,
            ["OLDPWD"] = null,
            ["GIT_DIR"] = null,
            ["GIT_WORK_TREE"] = null,
            ["GIT_INDEX_FILE"] = null,
        };
        try
        {
            using var process = new ChildProcess(program, arguments(folder.FullName), folder.FullName, environment);
            try
            {
                var result = await Task.Run(() => process.Complete(prompt, Limits.ModelReplyBytes), cancellationToken)
                    .WaitAsync(cancellationToken);
                return new ChatResponse(
                    new ChatMessage(
                        ChatRole.Assistant,
                        result.Bytes.Length > Limits.ModelReplyBytes ? throw ProviderException.TooLong() : replyIn(result)
                    )
                );
            }
            finally
            {
                process.Kill();
            }
        }
        finally
        {
            Discard(folder);
        }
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

    private static void Discard(DirectoryInfo folder)
    {
        try
        {
            folder.Delete(recursive: true);
        }
        catch (IOException)
        {
            // On Windows a process that is still ending holds it. The system clears its temporary folder.
        }
    }
}
