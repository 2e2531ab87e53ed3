using System.Text.Json.Nodes;

namespace Pushback.Tests.Formats;

/// <summary>What version 1 stored. The files in v1 are never rewritten: every later version must read them as they are.</summary>
public sealed class Version1Tests : SandboxTest
{
    private readonly Clone dev;

    public Version1Tests()
    {
        dev = World.Unpublished();
        dev.Typing(Stored("history.fast-import")).Git("fast-import", "--quiet", "--force");
        dev.Git("reset", "-q", "--hard");
        dev.Publish().Git("switch", "-q", "feature");
    }

    private static string Digest => (string)JsonNode.Parse(Stored("receipt.json"))!["digest"]!;

    [Fact]
    public void Digests_are_the_same() =>
        Assert.All(Stored("digests.txt").Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ')), vector =>
            Assert.Equal(vector[1], dev.Digest("--ref", vector[0]))
        );

    [SkippableFact]
    public void The_policy_the_trailer_and_its_signature_are_accepted()
    {
        Programs.Need("ssh-keygen");

        dev.Tool("ci", "--require-all-commits").Succeeds().Says("offline, via relayed, signed by dev@example.com");
    }

    [Fact]
    public void The_hook_runs_this_tool_and_the_receipt_opens_it()
    {
        dev.Script(".git/hooks/pre-push", Stored("pre-push")["#!/bin/sh\n".Length..]);
        dev.Blocked().Says("no receipt");

        dev.Write($".git/pushback/receipts/{Digest}.json", Stored("receipt.json"));

        dev.Passes();
        dev.Tool("log").Says("Parcels over twenty kilos");
    }

    [Fact]
    public void An_open_conversation_goes_on()
    {
        dev.Git("reset", "-q", "--hard", "unverified");
        dev.Write($".git/pushback/conversations/{Digest}.json", Stored("conversation.json"));
        var step = new JsonObject
        {
            ["digest"] = Digest,
            ["questions"] = JsonNode.Parse(Stored("conversation.json"))!["open"]!.DeepClone(),
        };

        dev.Answer(
                step,
                [.. JsonNode.Parse(Stored("receipt.json"))!["exchanges"]!.AsArray().Select(exchange => (string)exchange!["answer"]!)]
            )
            .Succeeds();
    }

    [Fact]
    public void A_snapshot_is_undone()
    {
        dev.Write(".git/pushback/snapshots/3.json", Stored("snapshot.json"));

        dev.Tool("undo").Succeeds();

        Assert.Equal(dev.Id("unverified"), dev.Id());
    }

    private static string Stored(string name) => Checkout.Read("tests/Pushback.Tests/Formats/v1/" + name);
}
