using System.CommandLine;
using System.Globalization;
using Pushback.Cli.Reports;
using Pushback.Core;
using Pushback.Core.Git;
using Pushback.Core.Text;
using Pushback.Core.Undo;

namespace Pushback.Cli.Commands;

internal sealed class UndoCommand : Command
{
    public UndoCommand(Streams streams)
        : base(
            "undo",
            "Put back the files or the branches that a step of Pushback changed. It never overwrites later work, and can itself be undone."
        )
    {
        var step = new Argument<int?>("STEP")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description = "A number from --list. Without one, the latest step.",
            CustomParser = WholeNumber.ParseOptional,
        };
        var list = new Option<bool>("--list") { Description = "List the steps, and change nothing." };
        Add(step);
        Add(list);
        SetAction(parsed => Run(parsed.GetValue(step), parsed.GetValue(list), streams));
    }

    private static void Run(int? id, bool lists, Streams streams)
    {
        using var repository = Repository.Open(Environment.CurrentDirectory);
        var journal = new Journal(repository);
        var steps = journal.All();
        if (steps.Count == 0 && id is null)
        {
            streams.Say("There is nothing to undo.");
        }
        else if (lists)
        {
            streams.Say(Wording.Columns([["STEP", "WHEN", "WHAT", "CHANGED"], .. steps.Select(Row)]));
        }
        else
        {
            var step = steps.Find(each => id is null || each.Id == id)
                ?? throw new PushbackException($"There is no step {id}.", $"`{ThisTool.Command} undo --list` shows them.");
            Undo(journal, step, streams);
        }
    }

    private static void Undo(Journal journal, Snapshot step, Streams streams)
    {
        if (!journal.Undo(step))
        {
            streams.Say($"Everything that step {step.Id} changed is as it was before it.");
            return;
        }

        streams.Say($"Undid step {step.Id} ({SafeText.Line(step.Title)}): {Changed(step)}.");
        streams.Say($"`{ThisTool.Command} undo` takes that back; `{ThisTool.Command} undo --list` shows earlier steps.");
    }

    private static string[] Row(Snapshot step) =>
        [
            $"{step.Id}",
            step.Time.ToLocalTime().ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
            SafeText.Line(step.Title),
            Changed(step),
        ];

    private static string Changed(Snapshot step)
    {
        if (step.Moves.Count == 0)
        {
            return SafeText.Count(step.Files.Count, "file");
        }

        return SafeText.Line(string.Join(", ", step.Moves.Select(move => RefName.Short(move.Name))));
    }
}
