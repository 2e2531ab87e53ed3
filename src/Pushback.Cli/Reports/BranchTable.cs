using System.Text.Json;
using Pushback.Core;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Text;

namespace Pushback.Cli.Reports;

/// <summary>Every local branch and worktree with its state.</summary>
internal sealed class BranchTable
{
    private const string Unknown = "unknown";

    private readonly List<Row> rows;

    public BranchTable(Gatekeeper gate)
    {
        var heads = HeadsOf(gate.Repository);
        var outgoing = gate.Outgoing([.. heads.Select(head => head.Tip).OfType<string>()], []);
        rows = heads.ConvertAll(head => Judge(gate, outgoing, head));
    }

    public string ToText() => Wording.Columns([["BRANCH", "STATE", "PENDING", "WORKTREE"], .. rows.Select(Cells)]);

    public string ToJson() => Json.ObjectWith(json => json.WriteList("branches", rows, row => Write(json, row)));

    // Each branch, once for each worktree that has it; then the worktrees that are detached or have no commit yet.
    private static List<Head> HeadsOf(Repository repository)
    {
        var trees = Worktree.List(repository);
        var heads = new List<Head>();
        foreach (var line in repository.Git.Run(["for-each-ref", "--format=%(objectname) %(refname)", RefName.Heads], null).Lines)
        {
            var fields = line.Split(' ', 2);
            var branch = new Head(Name: fields[1], Tip: fields[0], Worktree: null);
            var checkedOut = trees.Where(tree => tree.Branch == branch.Name).Select(tree => branch with { Worktree = tree.Path });
            heads.AddRange(checkedOut.DefaultIfEmpty(branch));
        }

        var others = trees.Where(tree => !heads.Exists(head => head.Name == tree.Branch));
        return [.. heads, .. others.Select(tree => new Head(tree.Branch, tree.Head, tree.Path))];
    }

    // One branch that cannot be judged must not hide the others.
    private static Row Judge(Gatekeeper gate, Outgoing outgoing, Head head)
    {
        try
        {
            var pending = head.Tip is null
                ? new PendingChange(GateState.Nothing, null, gate.PolicyAt(null))
                : gate.Judge(head.Tip, Destination.Of(head.Name ?? "HEAD"), outgoing);
            var report = new StatusReport(new Target(head.Branch ?? head.Tip), new Position(head.Name, head.Tip, pending));
            return new Row(head, report, pending.Stretch is null ? "" : Wording.Size(pending.Stretch));
        }
        catch (PushbackException fault)
        {
            return new Row(head, Report: null, fault.Message);
        }
    }

    private static string[] Cells(Row row) =>
        [
            SafeText.Line(row.Head.Branch ?? $"(detached at {ObjectId.Short(row.Head.Tip!)})"),
            row.Report?.State ?? Unknown,
            SafeText.Line(row.Detail),
            SafeText.Line(row.Head.Worktree ?? ""),
        ];

    private static void Write(Utf8JsonWriter json, Row row)
    {
        json.WriteString("worktree", row.Head.Worktree);
        if (row.Report is not null)
        {
            row.Report.WriteProperties(json);
            return;
        }

        json.WriteString("state", Unknown);
        json.WriteString("branch", row.Head.Branch);
        json.WriteString("reason", row.Detail);
    }

    /// <param name="Name">The full name; null when detached.</param>
    /// <param name="Tip">Null before the first commit.</param>
    private sealed record Head(string? Name, string? Tip, string? Worktree)
    {
        public string? Branch => RefName.Branch(Name);
    }

    /// <param name="Detail">The size of what is pending or, with no report, why it could not be judged.</param>
    private sealed record Row(Head Head, StatusReport? Report, string Detail);
}
