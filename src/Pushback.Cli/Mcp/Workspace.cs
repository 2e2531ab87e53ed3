using Pushback.Core;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Examination.Briefing;
using Pushback.Examination.Conversation;
using Pushback.Examination.Trees;

namespace Pushback.Cli.Mcp;

/// <param name="Branch">The short name; null when detached.</param>
internal sealed record BlockedWorktree(string Directory, string? Branch);

/// <summary>One worktree, as the tools see it.</summary>
internal sealed class Workspace(string directory)
{
    public static readonly TimeSpan GitTimeLimit = TimeSpan.FromSeconds(60);

    public string Directory => directory;

    public Verifier Verifier { get; } = new(directory, GitTimeLimit);

    /// <summary>The change under verification. Without one, the reading tools take what is pending on the checked-out branch.</summary>
    public Subject? Examined { get; set; }

    public string Read(Func<Walkthrough, string> read) =>
        Verifier.WithGate(gate =>
        {
            using var walkthrough = (Examined ?? Pending(gate)).Open(gate.Repository);
            return read(walkthrough);
        });

    /// <summary>The other worktrees from which a push would be blocked.</summary>
    public List<BlockedWorktree> BlockedElsewhere() =>
        Verifier.WithGate(gate =>
            Worktree
                .List(gate.Repository)
                .Where(tree => tree.Path != directory && System.IO.Directory.Exists(tree.Path) && IsBlocked(gate, tree))
                .Select(tree => new BlockedWorktree(tree.Path, RefName.Branch(tree.Branch)))
                .ToList()
        );

    private static bool IsBlocked(Gatekeeper gate, Worktree tree)
    {
        try
        {
            return tree.Head is not null && new Target(tree.Branch ?? tree.Head).Locate(gate).Pending.State == GateState.Blocked;
        }
        catch (PushbackException)
        {
            // One worktree that cannot be judged must not spoil the reply about another.
            return false;
        }
    }

    private static Subject Pending(Gatekeeper gate)
    {
        var position = new Target().Locate(gate);
        var tree = position.Tip is null ? gate.Repository.EmptyTree : gate.Repository.History.Get(position.Tip).Tree;
        var change = position.Pending.Change ?? gate.Changes.Between(tree, tree);
        var stretch = position.Pending.Stretch;
        return new Subject(change, change.Files, stretch?.Commits ?? [], stretch?.Boundary.Commits ?? [], position.Pending.Policy);
    }
}
