using Pushback.Core;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Text;

namespace Pushback.Cli.Reports;

/// <summary>Every local branch and worktree with its state.</summary>
internal sealed class BranchTable
{
    private readonly List<Row> rows;

    public BranchTable(Gatekeeper gate)
    {
        var trees = Worktree.List(gate.Repository);
        var branches = gate
            .Repository.Git.Run(["for-each-ref", "--format=%(objectname) %(refname)", RefName.Heads], null)
            .Lines.Select(line => line.Split(' ', 2))
            .ToList();
        var places = branches
            .SelectMany(fields =>
                trees
                    .Where(tree => tree.Branch == fields[1])
                    .Select(tree => (string?)tree.Path)
                    .DefaultIfEmpty()
                    .Select(path => (Name: (string?)fields[1], Tip: (string?)fields[0], Path: path))
            )
            .Concat(
                trees
                    .Where(tree => !branches.Exists(fields => fields[1] == tree.Branch))
                    .Select(tree => (Name: tree.Branch, Tip: tree.Head, Path: (string?)tree.Path))
            )
            .ToList();
        var outgoing = gate.Outgoing([.. places.Select(place => place.Tip).OfType<string>()], []);
        rows = places.ConvertAll(place => Judge(gate, outgoing, place.Name, place.Tip, place.Path));
    }

    public string ToText() =>
        Wording.Columns([
            ["BRANCH", "STATE", "PENDING", "WORKTREE"],
            .. rows.Select(row =>
                new[]
                {
                    SafeText.Line(RefName.Branch(row.Name) ?? $"(detached at {ObjectId.Short(row.Tip!)})"),
                    row.Report?.State ?? "unknown",
                    SafeText.Line(row.Fault ?? row.Size),
                    SafeText.Line(row.Worktree ?? ""),
                }
            ),
        ]);

    public string ToJson() => Json.ObjectWith(json => json.WriteList("branches", rows, row =>
            {
                json.WriteString("worktree", row.Worktree);
                if (row.Report is null)
                {
                    json.WriteString("state", "unknown");
                    json.WriteString("branch", RefName.Branch(row.Name));
                    json.WriteString("reason", row.Fault);
                }

                row.Report?.WriteProperties(json);
            }));

    // One branch that cannot be judged must not hide the others.
    private static Row Judge(Gatekeeper gate, Outgoing outgoing, string? name, string? tip, string? worktree)
    {
        try
        {
            var pending = tip is null
                ? new PendingChange(GateState.Nothing, null, gate.PolicyAt(null))
                : gate.Judge(tip, Destination.Of(name ?? "HEAD"), outgoing);
            var report = new StatusReport(new Target(RefName.Branch(name) ?? tip), new Position(name, tip, pending));
            return new Row(name, tip, worktree, report, pending.Stretch is null ? "" : Wording.Size(pending.Stretch), null);
        }
        catch (PushbackException fault)
        {
            return new Row(name, tip, worktree, null, "", fault.Message);
        }
    }

    private sealed record Row(string? Name, string? Tip, string? Worktree, StatusReport? Report, string Size, string? Fault);
}
