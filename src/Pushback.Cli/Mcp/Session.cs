using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using Pushback.Core.Gate;
using Pushback.Examination.Privacy;

namespace Pushback.Cli.Mcp;

/// <summary>What the tools of one server share.</summary>
/// <param name="patience">How long a call may wait for a model or a person.</param>
internal sealed class Session(string start, TimeSpan patience) : IDisposable
{
    public const int MostBytes = 20_000;

    private readonly Workspaces workspaces = new(start);
    private readonly ConcurrentDictionary<string, string> directoriesByDigest = [];

    public Jobs Jobs { get; } = new(patience);

    /// <summary>Runs a tool in the worktree that the call names. A fault becomes a tool error, which the agent can read and act on.</summary>
    public async Task<CallToolResult> AnswerAsync(
        McpServer client,
        string? directory,
        Func<Workspace, Task<string>> work,
        CancellationToken cancel
    )
    {
        try
        {
            var workspace = await workspaces.FindAsync(client, directory, cancel);
            return new CallToolResult { Content = [new TextContentBlock { Text = await work(workspace) }] };
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return ToolReply.Error(Describe(fault));
        }
    }

    /// <summary>Runs work that can outlast the call. The same call about the same branch picks it up.</summary>
    public Task<string> RunJobAsync(
        Call call,
        Workspace workspace,
        Target target,
        string tool,
        string? input,
        Func<Job, Task<JsonObject>> work
    )
    {
        if (target.PullRequest is not null)
        {
            // Locating a pull request takes a fetch, which belongs in the job.
            return Jobs.RunAsync(call, new JobKey(tool, workspace.Directory, target.VerifyCommand(), input), new Situation(null), work);
        }

        var position = workspace.Verifier.WithGate(target.Locate);
        var named = target with { Ref = position.RefName ?? position.Tip };
        var situation = new Situation(position.Pending.Change?.Digest, position.Pending.State);
        return Jobs.RunAsync(call, new JobKey(tool, workspace.Directory, named.VerifyCommand(), input), situation, work);
    }

    public void NoteAsked(string digest, Workspace workspace) => directoriesByDigest[digest] = workspace.Directory;

    /// <summary>Where a conversation was begun, for the answers that come without a directory.</summary>
    public string? DirectoryOf(string digest) => directoriesByDigest.GetValueOrDefault(digest);

    public void Dispose() => Jobs.Dispose();

    // The cause may quote git, a hook or a file. The next step is ours, and its commands have to stay whole.
    private static string Describe(Exception fault)
    {
        var description = Faults.Describe(fault);
        if (fault.Message.Length == 0)
        {
            return description;
        }

        return description.Replace(fault.Message, Redacted.Of(fault.Message).Text, StringComparison.Ordinal);
    }
}
