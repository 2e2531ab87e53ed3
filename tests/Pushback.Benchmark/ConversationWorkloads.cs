using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Porta.Pty;
using Pushback.Core.Processes;

namespace Pushback.Benchmark;

/// <summary>How long a person waits before there is something to read.</summary>
internal static class ConversationWorkloads
{
    private const int Rounds = 3;

    public static IEnumerable<Figure> FirstQuestion(Bench bench)
    {
        var name = FiftyFiles(bench);
        var time = Race.Median(5, () => Race.Time(bench.Tool(Unasked(bench, name), "verify", "--ask")));
        yield return Figure.Seconds("First offline question, 50 changed files in five languages", time, 2);
    }

    public static IEnumerable<Figure> Terminal(Bench bench)
    {
        var name = FiftyFiles(bench);
        using var model = new SlowModel(bench.Scratch);

        // The keys are offered last, under the overview and the coloured code.
        var time = Race.Median(Rounds, () => UntilPrinted(bench.Tool(Unasked(bench, name), "verify").Start, "[Enter]", model));
        yield return Figure.Seconds("Overview and diff of those files in a terminal, with a model that takes 20 s", time, 2);
    }

    public static IEnumerable<Figure> Page(Bench bench)
    {
        var large = bench.Feature(bench.Repository("large"), [("Add loaders", [("loaders.py", Loaders(1000))])]);
        var opening = Race.Median(Rounds, () => (double)OpenPage(bench, large)["sinceOpening"]!);
        yield return Figure.Seconds("A new file of 5,000 lines on the page, from opening its address", opening, 1);

        var two = bench.Feature(bench.Repository("two"), [("Add loaders", [("first.py", Loaders(1000)), ("second.py", Loaders(1000))])]);
        var click = Race.Median(Rounds, () => (double)OpenPage(bench, two)["sinceClick"]!);
        yield return Figure.Seconds("Another such file, from the click on its name", click, 1);

        var name = FiftyFiles(bench);
        using var model = new SlowModel(bench.Scratch);
        var start = Race.Median(Rounds, () => (double)OpenPage(bench, name)["sinceCommand"]!);
        model.AwaitRequest();
        yield return Figure.Seconds("Overview and diff of 50 files on the page, from the command, with a model that takes 20 s", start, 2);

        static string Loaders(int count) =>
            string.Concat(
                Enumerable.Range(0, count).Select(n => $"def load_{n}(key):\n    if not key:\n        return {n}\n    return find(key)\n\n")
            );
    }

    // Ten modules in each language, of 20 functions. The change takes one guard out of each, and changes a limit.
    private static string FiftyFiles(Bench bench)
    {
        (string Ending, string Top, string Function, string Bottom)[] languages =
        [
            ("py", "", "def NAME(key):\nGUARD    return CALLED(key, LIMIT)\n\n\n", ""),
            ("ts", "", "export function NAME(key: string) {\nGUARD  return CALLED(key, LIMIT);\n}\n\n", ""),
            ("go", "package shop\n\n", "func NAME(key string) int {\nGUARD\treturn CALLED(key, LIMIT)\n}\n\n", ""),
            ("cs", "class Shop\n{\n", "    public int NAME(string key)\n    {\nGUARD        return CALLED(key, LIMIT);\n    }\n\n", "}\n"),
            ("rb", "module Shop\n", "  def NAME(key)\nGUARD    CALLED(key, LIMIT)\n  end\n\n", "end\n"),
        ];
        var guards = new Dictionary<string, string>
        {
            ["py"] = "    if not key:\n        raise KeyError(key)\n",
            ["ts"] = "  if (!key) throw new Error('no key');\n",
            ["go"] = "\tif key == \"\" {\n\t\tpanic(\"no key\")\n\t}\n",
            ["cs"] = "        if (key is null) throw new ArgumentException();\n",
            ["rb"] = "    raise KeyError if key.nil?\n",
        };
        return bench.Feature(bench.Repository("fifty", files: Files(isChanged: false)), [("Trust the callers", Files(isChanged: true))]);

        IEnumerable<(string, string?)> Files(bool isChanged)
        {
            for (var module = 0; module < 50; module++)
            {
                var language = languages[module % languages.Length];
                var text = new StringBuilder(language.Top);
                for (var function = 0; function < 20; function++)
                {
                    text.Append(language.Function)
                        .Replace("NAME", $"load{module}_{function}")
                        .Replace("CALLED", $"load{(module + languages.Length) % 50}_{function}")
                        .Replace("GUARD", isChanged && function == 3 ? "" : guards[language.Ending])
                        .Replace("LIMIT", isChanged && function == 11 ? $"{250 + module}" : "100");
                }

                yield return ($"src/module{module}.{language.Ending}", text.Append(language.Bottom).ToString());
            }
        }
    }

    // Forgets the conversation of the round before, which would otherwise be taken up again.
    private static string Unasked(Bench bench, string name)
    {
        foreach (var folder in Directory.GetDirectories(bench.Scratch.PathOf($"{name}/.git/pushback")))
        {
            Directory.Delete(folder, recursive: true);
        }

        return name;
    }

    private static JsonNode OpenPage(Bench bench, string name)
    {
        var browser = ProgramPath.Find("chromium") ?? throw new InvalidOperationException("chromium is not on PATH.");
        var input = JsonSerializer.Serialize(new { browser, tool = bench.Builds.Tool });
        return JsonNode.Parse(bench.Scratch.Run(Unasked(bench, name), "node", [Path.GetFullPath("tests/programs/page-timer.js")], input))!;
    }

    private static double UntilPrinted(ProcessStartInfo start, string text, SlowModel model)
    {
        // The terminal's process inherits all that is not set, and an empty value takes a variable out.
        var environment = Environment.GetEnvironmentVariables().Keys.Cast<string>().ToDictionary(name => name, _ => "");
        foreach (var (name, value) in start.Environment)
        {
            environment[name] = value!;
        }

        environment["TERM"] = "xterm-256color";
        var options = new PtyOptions
        {
            App = start.FileName,
            CommandLine = [.. start.ArgumentList],
            Cwd = start.WorkingDirectory,
            Cols = 120,
            Rows = 50,
            Environment = environment,
        };
        var clock = Stopwatch.StartNew();
        using var terminal = PtyProvider.SpawnAsync(options, CancellationToken.None).GetAwaiter().GetResult();
        var printed = "";
        var buffer = new byte[4096];
        while (!printed.Contains(text, StringComparison.Ordinal))
        {
            var read = terminal.ReaderStream.ReadAsync(buffer).AsTask();
            if (Task.WaitAny([read], TimeSpan.FromSeconds(30)) < 0 || read.IsFaulted || read.Result == 0)
            {
                throw new InvalidOperationException($"\"{text}\" did not appear in: {printed}");
            }

            printed += Encoding.UTF8.GetString(buffer, 0, read.Result);
        }

        var elapsed = clock.Elapsed.TotalMilliseconds;
        _ = terminal.ReaderStream.CopyToAsync(Stream.Null);
        model.AwaitRequest();
        return elapsed;
    }
}
