using System.Text;
using Pushback.Core.Processes;

namespace Pushback.Measurement;

/// <summary>A temporary folder that is also the HOME of the programs run in it, which inherit no other settings.</summary>
internal sealed class Scratch : IDisposable
{
    private static readonly string[] Inherited = ["PATH", "PATHEXT", "SYSTEMROOT", "TEMP", "TMP", "DOTNET_ROOT"];

    public Scratch()
    {
        foreach (string name in Environment.GetEnvironmentVariables().Keys)
        {
            Variables[name] = Inherited.Contains(name.ToUpperInvariant()) ? Environment.GetEnvironmentVariable(name) : null;
        }

        (Variables["HOME"], Variables["GIT_CONFIG_NOSYSTEM"], Variables["PUSHBACK_PROVIDER"]) = (Root, "1", "offline");
        File.WriteAllText(
            PathOf(".gitconfig"),
            "[user]\nname = Dev\nemail = dev@example.com\n[init]\ndefaultBranch = main\n[gc]\nauto = 0\n"
        );
    }

    public string Root { get; } = Directory.CreateTempSubdirectory("pushback-measure-").FullName;

    /// <summary>A null value is a variable that is removed.</summary>
    public Dictionary<string, string?> Variables { get; } = [];

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Run(string folder, string program, string[] arguments, string? input = null)
    {
        var path = ProgramPath.Find(program) ?? throw new InvalidOperationException($"{program} is not on PATH.");
        using var process = new ChildProcess(path, arguments, PathOf(folder), Variables);
        var result = process.Complete(input is null ? null : Encoding.UTF8.GetBytes(input));
        return result.Succeeded
            ? result.Text
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)}: {result.Error}{result.Text}");
    }

    public string Git(string folder, params string[] arguments) => Run(folder, "git", arguments);

    /// <summary>Adds commits to a branch, without a checkout. A file with no text is deleted.</summary>
    /// <param name="parent">What the first of them builds on; null to start a history.</param>
    public void Import(
        string folder,
        string branch,
        string? parent,
        IEnumerable<(string Message, IEnumerable<(string Path, string? Text)> Files)> commits
    )
    {
        var stream = new StringBuilder();
        foreach (var (at, (message, files)) in commits.Index())
        {
            stream
                .Append("commit refs/heads/")
                .Append(branch)
                .Append("\ncommitter Dev <dev@example.com> 1700000000 +0000\n")
                .Append(Data(message))
                .Append(at == 0 && parent is not null ? $"from {parent}\n" : "")
                .AppendJoin(
                    "",
                    files.Select(file => file.Text is null ? $"D {file.Path}\n" : $"M 100644 inline {file.Path}\n{Data(file.Text)}")
                );
        }

        Run(folder, "git", ["fast-import", "--quiet", "--force"], stream.ToString());

        static string Data(string text) => $"data {Encoding.UTF8.GetByteCount(text)}\n{text}\n";
    }

    public void Dispose()
    {
        // Git's objects are read-only, which stops a deletion on Windows.
        Array.ForEach(OperatingSystem.IsWindows() ? new DirectoryInfo(Root).GetFiles("*", SearchOption.AllDirectories) : [], file =>
            file.IsReadOnly = false
        );
        Directory.Delete(Root, recursive: true);
    }
}
