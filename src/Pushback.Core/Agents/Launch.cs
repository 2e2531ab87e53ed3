using System.Text;
using System.Text.Json.Nodes;
using Pushback.Core.Processes;
using Pushback.Core.Text;

namespace Pushback.Core.Agents;

/// <summary>One run of a program as a model, in a new folder away from the repository and its agent settings. Disposing it removes the folder.</summary>
internal sealed class Launch(string program, string prompt) : IDisposable
{
    private static readonly TimeSpan LookUpLimit = TimeSpan.FromSeconds(60);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("pushback-");

    public string Prompt { get; set; } = prompt;

    public List<string> Arguments { get; } = [];

    /// <summary>A null value removes one.</summary>
    public Dictionary<string, string?> Variables { get; } =
        new()
        {
            ["OLDPWD"] = null,
            ["GIT_DIR"] = null,
            ["GIT_WORK_TREE"] = null,
            ["GIT_INDEX_FILE"] = null,
        };

    public string PathOf(string name) => Path.GetFullPath(name, folder.FullName);

    /// <returns>The file's full path.</returns>
    public string Write(string name, string text)
    {
        var path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    /// <summary>Asks the program about its own settings.</summary>
    /// <exception cref="InvalidDataException">It gave no JSON. The program must not be run then, as something would stay on.</exception>
    public JsonNode LookUp(params string[] arguments)
    {
        using var process = Start(arguments, LookUpLimit);
        var result = process.Complete(null, Limits.ProgramOutputBytes);
        if (result.Succeeded && LooseJson.Parse(result.Text) is { } answer)
        {
            return answer;
        }

        // What it printed is left out: settings can hold keys.
        var command = string.Join(' ', [Path.GetFileNameWithoutExtension(program), .. arguments]);
        throw new InvalidDataException($"its tools cannot be turned off, because `{command}` failed. Is it up to date? {result.Error}");
    }

    /// <param name="maxBytes">A program that prints more is ended.</param>
    public async Task<ProcessResult> RunAsync(int maxBytes, CancellationToken cancel)
    {
        using var process = Start(Arguments, null);
        try
        {
            return await Task.Run(() => process.Complete(Encoding.UTF8.GetBytes(Prompt), maxBytes), cancel).WaitAsync(cancel);
        }
        finally
        {
            process.Kill();
        }
    }

    public void Dispose()
    {
        try
        {
            folder.Delete(recursive: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // On Windows a process that is still ending holds it. The system clears its temporary folder.
        }
    }

    private ChildProcess Start(IReadOnlyList<string> arguments, TimeSpan? timeLimit) =>
        new(program, arguments, folder.FullName, new Dictionary<string, string?>(Variables) { ["PWD"] = folder.FullName }, timeLimit);
}
