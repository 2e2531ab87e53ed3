using Pushback.Core.Processes;

namespace Pushback.Core.Signatures;

/// <summary>Runs <c>ssh-keygen</c> in a scratch folder for the files that it needs.</summary>
internal sealed class SshKeygen(string program = "ssh-keygen") : IDisposable
{
    /// <summary>Keeps these signatures apart from those on commits and files, and carries the format's version.</summary>
    public const string Namespace = "pushback-v1";

    // Long enough to type a passphrase or find a hardware key.
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(2);

    private readonly string path = ProgramPath.Find(program)
        ?? throw new PushbackException($"{program} is not on PATH, and signatures need it.", "Install OpenSSH 8.2 or newer.");

    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("pushback-");

    public string WriteFile(string name, string text)
    {
        var file = Path.Combine(scratch.FullName, name);
        File.WriteAllText(file, text);
        return file;
    }

    public ProcessResult Run(string[] arguments, string? input = null)
    {
        using var process = new ChildProcess(path, arguments, scratch.FullName, timeLimit: TimeLimit);
        return process.Complete(input is null ? null : System.Text.Encoding.UTF8.GetBytes(input));
    }

    public void Dispose() => scratch.Delete(recursive: true);
}
