using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Pushback.Tests.Harness;

/// <summary>A developer's checkout in a sandbox, and the things that they do in it.</summary>
internal sealed record Clone(Sandbox Sandbox, string Folder)
{
    private Dictionary<string, string> Extra { get; init; } = [];

    private string Input { get; init; } = "";

    /// <summary>Source text that is unique to the name, and by default well past the trivial threshold.</summary>
    public static string Code(string name, int lines = 12) =>
        string.Concat(Enumerable.Range(0, lines).Select(n => $"{name}_{n} = compute('{name}', {n})\n"));

    /// <summary>The same checkout, with one more variable for the commands run through the result.</summary>
    public Clone With(string variable, string value) => this with { Extra = new(Extra) { [variable] = value } };

    /// <summary>The same checkout, with text on the standard input of the commands run through the result.</summary>
    public Clone Typing(string input) => this with { Input = input };

    public ProcessStartInfo StartInfo(string program, params string[] arguments) =>
        Harness.Run.StartInfo(
            program,
            arguments,
            Folder,
            Sandbox.Variables.Where(pair => !Extra.ContainsKey(pair.Key)).Concat(Extra).ToDictionary()
        );

    public Run Run(string program, params string[] arguments) => Harness.Run.Of(StartInfo(program, arguments), Input);

    public string Git(params string[] arguments) => Run("git", arguments).Succeeds().Output.Trim();

    public Run Tool(params string[] arguments) => Run("dotnet-pushback", arguments);

    public string Id(string revision = "HEAD") => Git("rev-parse", revision);

    public string Message(string revision = "HEAD") => Git("log", "-1", "--format=%B", revision);

    public string PathOf(string name) => Path.GetFullPath(Path.Combine(Folder, name));

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public string Script(string name, string body)
    {
        var path = Write(name, $"#!/bin/sh\n{body}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, File.GetUnixFileMode(path) | UnixFileMode.UserExecute);
        }

        return path;
    }

    public string Commit(string name, string? text = null, string? message = null) =>
        Commit(name, Encoding.UTF8.GetBytes(text ?? Code(Path.GetFileNameWithoutExtension(name))), message);

    public string Commit(string name, byte[] bytes, string? message = null)
    {
        Write(name, bytes);
        return CommitAll(message ?? $"Change {name}");
    }

    public string CommitAll(string message)
    {
        Git("add", "-A");
        Git("commit", "-qm", message);
        return Id();
    }

    public string Edit(string name, string old, string replacement)
    {
        var parts = Read(name).Split(old, 2);
        Assert.Equal(2, parts.Length);
        return Commit(name, parts[0] + replacement + parts[1]);
    }

    public void Amend(string name, string text)
    {
        Write(name, text);
        Git("add", "-A");
        Git("commit", "-q", "--amend", "--no-edit");
    }

    /// <summary>Makes a branch of many empty commits on top of HEAD.</summary>
    public void Import(string branch, int commits, Func<int, string> message) =>
        Typing(
                string.Concat(
                    Enumerable
                        .Range(0, commits)
                        .Select(n =>
                            $"commit refs/heads/{branch}\ncommitter Dev <dev@example.com> 1700000000 +0000\ndata <<END\n{message(n)}\nEND\n{(n == 0 ? $"from {Id()}\n" : "")}"
                        )
                )
            )
            .Git("fast-import", "--quiet");

    public Clone Branch(string name = "feature")
    {
        Git("switch", "-qc", name);
        return this;
    }

    /// <summary>Pushes around the gate, as a web edit or a machine without the hook would.</summary>
    public Clone Publish(params string[] arguments)
    {
        Git(["push", "-q", "--no-verify", .. OrCurrentBranch(arguments)]);
        return this;
    }

    /// <summary>Sets Pushback up and publishes the files that this wrote.</summary>
    public Clone Adopt()
    {
        Tool("setup", "--action", "example/pushback@v1").Succeeds();
        Git("add", "-A");
        Git("commit", "-qm", "Adopt Pushback", "--no-verify");
        return Publish();
    }

    /// <summary>Publishes a team policy.</summary>
    public Clone Configure(string json)
    {
        Commit(".pushback/config.json", json);
        return Publish();
    }

    public JsonNode Status(params string[] flags) => Tool(["status", "--json", .. flags]).Succeeds().Json;

    public string State(params string[] flags) => (string)Status(flags)["state"]!;

    public string Digest(params string[] flags) => (string)Status(flags)["digest"]!;

    public string[] PendingFiles(params string[] flags) =>
        [.. Status(flags)["files"]!.AsArray().Select(file => (string)file!["path"]!).Order(StringComparer.Ordinal)];

    public static string Transcript(string digest, string verdict = "pass") =>
        JsonSerializer.Serialize(
            new
            {
                digest,
                verdict,
                exchanges = new[]
                {
                    new
                    {
                        area = "intent",
                        question = "Why compute these?",
                        answer = "Typed copies had drifted apart.",
                    },
                    new
                    {
                        area = "integration",
                        question = "Who reads them?",
                        answer = "The nightly report, when it starts.",
                    },
                    new
                    {
                        area = "tradeoffs",
                        question = "What if it throws?",
                        answer = "The import fails, so nothing runs on bad values.",
                    },
                },
            }
        );

    /// <summary>Records a passed conversation about the pending change.</summary>
    public Run Verify(params string[] flags) => TryVerify(flags).Succeeds();

    public Run TryVerify(params string[] flags) => Typing(Transcript(Digest(flags))).Tool(["verify", "--transcript", "-", .. flags]);

    /// <summary>What git tells the hook when HEAD is pushed as a new ref.</summary>
    public string RefLine(string name = "refs/heads/feature") => $"{name} {Id()} {name} {new string('0', 40)}\n";

    public Run Push(params string[] arguments) => Run("git", ["push", .. OrCurrentBranch(arguments)]);

    public Run Passes(params string[] arguments) => Push(arguments).Succeeds();

    public Run Blocked(params string[] arguments)
    {
        var before = Sandbox.RemoteRefs();
        var push = Push(arguments);
        Assert.True(push.ExitCode != 0, $"Expected a blocked push:\n{push}");
        Assert.Equal(before, Sandbox.RemoteRefs());
        return push.Says("Pushback");
    }

    private static string[] OrCurrentBranch(string[] arguments) => arguments.Length > 0 ? arguments : ["-u", "origin", "HEAD"];
}
