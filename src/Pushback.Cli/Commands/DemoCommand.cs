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
        streams.Say("This is a scratch repository with Pushback set up: a small shop, whose checkout calls send_receipt.");
        streams.Say($"Your coding agent has just committed this. Read it as if you had to stand behind it.\n\n{DemoShop.MakeChange()}");
        if (Push(streams))
        {
            throw new PushbackException("The hook did not run.", "Check that programs may run from the temporary folder.");
        }

        streams.Say($"\n$ {ThisTool.Command} verify");
        var dialogue = new Verifier(Environment.CurrentDirectory).Peek(new Target())!;
        var piped =
            Streams.HasTerminal ? null
            : Console.IsInputRedirected ? new StreamReader(streams.Input)
            : TextReader.Null;
        await new TerminalConversation(dialogue, new OfflineExaminer(), piped).HoldAsync(cancel);
        if (!Push(streams))
        {
            streams.Say(
                "\nNothing was pushed. Run the demo again, and say in your own words what the change does, who notices, and what could go wrong."
            );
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

    private static bool Push(Streams streams)
    {
        var push = DemoShop.Push();
        streams.Say($"\n$ git push\n{push.Error}");
        return push.Succeeded;
    }
}
