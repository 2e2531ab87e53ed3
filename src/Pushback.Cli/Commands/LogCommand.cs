using System.CommandLine;
using System.Globalization;
using Pushback.Cli.Reports;
using Pushback.Core.Git;
using Pushback.Core.Receipts;
using Pushback.Core.Text;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Pushback.Examination.Trees;

namespace Pushback.Cli.Commands;

internal sealed class LogCommand : Command
{
    public LogCommand(Streams streams)
        : base("log", "Print your own passed conversations and your debriefs in this clone, the newest first.")
    {
        var markdown = new Option<bool>("--markdown")
        {
            Description = "As Markdown, for a pull request's description. Debriefs are left out.",
        };
        var branch = new Option<string>("--branch") { HelpName = "NAME", Description = "Only those held on this branch." };
        var limit = new Option<int?>("--limit")
        {
            HelpName = "N",
            Description = "Only the newest N.",
            CustomParser = WholeNumber.ParseOptional,
        };
        Array.ForEach<Option>([markdown, branch, limit], Add);
        SetAction(parsed =>
        {
            using var repository = Repository.Open(Environment.CurrentDirectory);
            var entries = Entries(repository, parsed.GetValue(markdown))
                .Where(entry => parsed.GetValue(branch) is not { } wanted || entry.Branch == wanted)
                .OrderBy(entry => entry.Time)
                .Reverse()
                .Take(parsed.GetValue(limit) ?? int.MaxValue)
                .ToList();
            if (entries.Count == 0)
            {
                streams.Tell("There are no conversations to show.");
                return;
            }

            streams.Say(string.Join("\n\n", entries.Select(entry => entry.Text)));
        });
    }

    // Markdown is for others to read, and what a developer got wrong is their own business.
    private static IEnumerable<Entry> Entries(Repository repository, bool asMarkdown)
    {
        var receipts = new ReceiptStore(repository).All().Where(receipt => receipt.Exchanges.Count > 0);
        if (asMarkdown)
        {
            return receipts.Select(receipt => new Entry(receipt.Time, receipt.Branch, AsMarkdown(receipt)));
        }

        var misses = ConversationFile.All(repository).Select(saved => saved.Misses).OfType<Misses>().Where(each => each.Debrief.Count > 0);
        return
        [
            .. receipts.Select(receipt => new Entry(receipt.Time, receipt.Branch, AsText(receipt))),
            .. misses.Select(missed => new Entry(missed.Time, missed.Branch, AsText(missed))),
        ];
    }

    private static string AsText(Receipt receipt)
    {
        List<string> paragraphs = [$"{SafeText.Line(receipt.Title)}\n{SafeText.Line(About(receipt))}"];
        foreach (var exchange in receipt.Exchanges)
        {
            paragraphs.Add(
                $"  {SafeText.Line(exchange.Question)}" + string.Concat(LinesOf(exchange.Answer).Select(line => "\n    " + line))
            );
        }

        if (receipt.Debrief is { Count: > 0 } debrief)
        {
            paragraphs.Add(AsText(debrief.Select(remark => new Remark(remark.Text, new Place(remark.Path, remark.Line)))));
        }

        return string.Join("\n\n", paragraphs);
    }

    private static string AsText(Misses misses) =>
        $"{SafeText.Line(misses.Title)}\n{SafeText.Line(When(misses.Time, misses.Branch))}, not passed\n\n{AsText(misses.Debrief)}";

    private static string AsText(IEnumerable<Remark> debrief) =>
        "  Debrief" + string.Concat(debrief.Select(remark => "\n    " + SafeText.Line($"{remark.Place}: {remark.Text}")));

    private static string AsMarkdown(Receipt receipt) =>
        $"### {Markdown.Prose(receipt.Title)}\n\n{Markdown.Prose(About(receipt))}"
        + string.Concat(
            receipt.Exchanges.Select(exchange =>
                $"\n\n**{Markdown.Prose(exchange.Question)}**\n"
                + string.Concat(LinesOf(exchange.Answer).Select(line => "\n> " + Markdown.Prose(line)))
            )
        );

    private static string[] LinesOf(string answer) => answer.Trim().ReplaceLineEndings("\n").Split('\n');

    private static string When(DateTimeOffset time, string branch)
    {
        var local = time.ToLocalTime().ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
        return branch.Length > 0 ? $"{local} on {branch}" : local;
    }

    private static string About(Receipt receipt)
    {
        var about =
            $"{When(receipt.Time, receipt.Branch)}, {SafeText.Count(receipt.Files.Count, "file")}, {receipt.Attestation.Examiner} examiner";
        return receipt.Attestation.Model is { } model ? $"{about} ({model})" : about;
    }

    private sealed record Entry(DateTimeOffset Time, string Branch, string Text);
}
