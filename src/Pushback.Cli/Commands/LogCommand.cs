using System.CommandLine;
using System.Globalization;
using Pushback.Cli.Reports;
using Pushback.Core.Git;
using Pushback.Core.Receipts;
using Pushback.Core.Text;

namespace Pushback.Cli.Commands;

internal sealed class LogCommand : Command
{
    public LogCommand(Streams streams)
        : base("log", "Print your own passed conversations in this clone, the newest first.")
    {
        var markdown = new Option<bool>("--markdown") { Description = "As Markdown, for a pull request's description." };
        var branch = new Option<string>("--branch") { HelpName = "NAME", Description = "Only those held on this branch." };
        var limit = new Option<uint?>("--limit") { HelpName = "N", Description = "Only the newest N." };
        Array.ForEach<Option>([markdown, branch, limit], Add);
        SetAction(parsed =>
        {
            using var repository = Repository.Open(Environment.CurrentDirectory);
            var receipts = new ReceiptStore(repository)
                .All()
                .Where(receipt => receipt.Exchanges.Count > 0 && (parsed.GetValue(branch) ?? receipt.Branch) == receipt.Branch)
                .Reverse()
                .Where((_, at) => at < (parsed.GetValue(limit) ?? uint.MaxValue))
                .ToList();
            if (receipts.Count == 0)
            {
                streams.Tell("There are no conversations to show.");
                return;
            }

            streams.Say(string.Join("\n\n", receipts.Select<Receipt, string>(parsed.GetValue(markdown) ? AsMarkdown : AsText)));
        });
    }

    private static string AsText(Receipt receipt) =>
        $"{SafeText.Line(receipt.Title)}\n{SafeText.Line(About(receipt))}"
        + string.Concat(
            receipt.Exchanges.Select(exchange =>
                $"\n\n  {SafeText.Line(exchange.Question)}" + string.Concat(LinesOf(exchange.Answer).Select(line => "\n    " + line))
            )
        );

    private static string AsMarkdown(Receipt receipt) =>
        $"### {Markdown.Prose(receipt.Title)}\n\n{Markdown.Prose(About(receipt))}"
        + string.Concat(
            receipt.Exchanges.Select(exchange =>
                $"\n\n**{Markdown.Prose(exchange.Question)}**\n"
                + string.Concat(LinesOf(exchange.Answer).Select(line => "\n> " + Markdown.Prose(line)))
            )
        );

    private static string[] LinesOf(string answer) => answer.Trim().ReplaceLineEndings("\n").Split('\n');

    private static string About(Receipt receipt) =>
        receipt.Time.ToLocalTime().ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)
        + $"{(receipt.Branch.Length > 0 ? " on " + receipt.Branch : "")}, {SafeText.Count(receipt.Files.Count, "file")}, "
        + $"{receipt.Attestation.Examiner} examiner{(receipt.Attestation.Model is { } model ? $" ({model})" : "")}";
}
