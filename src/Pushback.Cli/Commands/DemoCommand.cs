using System.CommandLine;
using Pushback.Cli.Demo;
using Pushback.Cli.Terminal;
using Pushback.Core;
using Pushback.Core.Gate;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners.Offline;

namespace Pushback.Cli.Commands;

internal sealed class DemoCommand : Command
{
    private const string Introduction =
        "This is a scratch repository with Pushback set up: a small shop. Your coding agent has just committed a change to how "
        + "receipts are sent, and you have not read it. Take the tour, ask \"can you show me?\" or say \"I don't know\": none of it "
        + "counts against you.";

    public DemoCommand(Streams streams)
        : base("demo", "Try the whole job in a scratch repository, with no key and no network. Piped answers are read one a line.") =>
        SetAction(_ => Interruption.Run(cancel => RunAsync(streams, cancel)));

    private static async Task<int> RunAsync(Streams streams, CancellationToken cancel)
    {
        using var shop = new DemoShop();
        DemoShop.Publish();
        using var unseen = new StringWriter();
        if (CommandTree.Run(["setup", "--action", "example/pushback@v1"], new Streams(Stream.Null, unseen, unseen)) != ExitCode.Fine)
        {
            throw new PushbackException($"The scratch repository could not be set up.\n{unseen}");
        }

        DemoShop.PublishSetUp();
        DemoShop.MakeChange();
        Screen.OfConsole().Say(Introduction);
        if (Push(streams))
        {
            throw new PushbackException("The hook did not run.", "Check that programs may run from the temporary folder.");
        }

        streams.Say($"\n$ {ThisTool.Command} verify");
        var dialogue = new Verifier(Environment.CurrentDirectory).Peek(new Target())!;
        await ConverseAsync(dialogue, streams, cancel);
        if (!Push(streams))
        {
            streams.Say("\nNothing was pushed. Run the demo again, take the tour, and answer with what the code shows.");
            return ExitCode.Blocked;
        }

        streams.Say($"\n$ git log -1 --format=%B\n{DemoShop.Message()}");
        DemoShop.MoveToRunner();
        string[] check = ["ci", "--base", "origin/main", "--head", "origin/receipts", "--require-all-commits"];
        streams.Say($"\nThe pull request check, in a fresh clone:\n$ {ThisTool.Command} {string.Join(' ', check)}");
        var verdict = CommandTree.Run(check, streams);
        streams.Say($"\nTo do this in a repository of your own, run `{ThisTool.Command} setup` there.");
        return verdict;
    }

    private static async Task ConverseAsync(Dialogue dialogue, Streams streams, CancellationToken cancel)
    {
        if (Streams.HasTerminal)
        {
            await TerminalConversation.HoldAsync(dialogue, new OfflineExaminer(), cancel);
            return;
        }

        using var answers = new StreamReader(Console.IsInputRedirected ? streams.Input : Stream.Null);
        await PipedConversation.HoldAsync(dialogue, new OfflineExaminer(), answers, cancel);
    }

    private static bool Push(Streams streams)
    {
        var push = DemoShop.Push();
        streams.Say($"\n$ git push\n{push.Error}");
        return push.Succeeded;
    }
}
