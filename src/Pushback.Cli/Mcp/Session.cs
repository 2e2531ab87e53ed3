using ModelContextProtocol.Protocol;
using Pushback.Core.Gate;
using Pushback.Examination.Briefing;
using Pushback.Examination.Conversation;
using Pushback.Examination.Trees;

namespace Pushback.Cli.Mcp;

/// <summary>What the tools of one server share.</summary>
internal sealed class Session(string directory)
{
    public const int MostBytes = 20_000;

    public Verifier Verifier { get; } = new(directory, TimeSpan.FromSeconds(60));

    /// <summary>The change under verification. Without one, the reading tools take what is pending on the checked-out branch.</summary>
    public Subject? Examined { get; set; }

    public static CallToolResult Answer(Func<string> work) => AnswerAsync(() => Task.FromResult(work())).Result;

    /// <summary>A fault becomes a tool error, which the agent can read and act on.</summary>
    public static async Task<CallToolResult> AnswerAsync(Func<Task<string>> work)
    {
        try
        {
            return new CallToolResult { Content = [new TextContentBlock { Text = await work() }] };
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return new CallToolResult { IsError = true, Content = [new TextContentBlock { Text = Faults.Describe(fault) }] };
        }
    }

    public CallToolResult Read(Func<Walkthrough, string> read) =>
        Answer(() =>
            Verifier.WithGate(gate =>
            {
                using var walkthrough = (Examined ?? Pending(gate)).Open(gate.Repository);
                return read(walkthrough);
            })
        );

    private static Subject Pending(Gatekeeper gate)
    {
        var position = new Target().Locate(gate);
        var tree = position.Tip is null ? gate.Repository.EmptyTree : gate.Repository.History.Get(position.Tip).Tree;
        var change = position.Pending.Change ?? gate.Changes.Between(tree, tree);
        var stretch = position.Pending.Stretch;
        return new Subject(change, change.Files, stretch?.Commits ?? [], stretch?.Boundary.Commits ?? [], position.Pending.Policy);
    }
}
