using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace Pushback.Tests.Harness;

/// <summary>A program that ran to its end.</summary>
internal sealed record Run(string Command, int ExitCode, string Output, string Error)
{
    /// <summary>Both streams.</summary>
    public string Said => Output + Error;

    public JsonNode Json => JsonNode.Parse(Output)!;

    /// <summary>Sets up a process that inherits nothing from this one's environment.</summary>
    public static ProcessStartInfo StartInfo(
        string program,
        IEnumerable<string> arguments,
        string directory,
        IReadOnlyDictionary<string, string> environment
    )
    {
        var utf8 = new UTF8Encoding(false);
        var start = new ProcessStartInfo(Programs.Locate(program, environment["PATH"]) ?? program, arguments)
        {
            WorkingDirectory = directory,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = utf8,
            StandardOutputEncoding = utf8,
            StandardErrorEncoding = utf8,
        };
        start.Environment.Clear();
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        return start;
    }

    public static Run Of(ProcessStartInfo start, string input = "", int minutes = 5)
    {
        using var process = Process.Start(start)!;
        var output = OnOwnThread(process.StandardOutput.ReadToEnd);
        var error = OnOwnThread(process.StandardError.ReadToEnd);
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It ended without reading its input.
        }

        var command = string.Join(' ', [Path.GetFileNameWithoutExtension(start.FileName), .. start.ArgumentList]);
        if (!process.WaitForExit(TimeSpan.FromMinutes(minutes)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{command} did not end.");
        }

        return new Run(command, process.ExitCode, output.Result, error.Result);

        static Task<string> OnOwnThread(Func<string> read) => Task.Factory.StartNew(read, TaskCreationOptions.LongRunning);
    }

    public Run Exits(int expected)
    {
        Assert.True(ExitCode == expected, $"Expected exit code {expected} from:\n{this}");
        return this;
    }

    public Run Succeeds() => Exits(0);

    public Run Says(string text)
    {
        Assert.True(Said.Contains(text, StringComparison.Ordinal), $"Expected \"{text}\" from:\n{this}");
        return this;
    }

    public override string ToString() => $"$ {Command}\nexit {ExitCode}\n--- stdout\n{Output}--- stderr\n{Error}";
}
