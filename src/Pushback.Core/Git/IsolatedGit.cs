using Pushback.Core.Storage;

namespace Pushback.Core.Git;

/// <summary>
/// A git that sees the repository's objects and nothing else: no settings, attributes, refs or promisor remote.
/// No option turns off <c>info/attributes</c> or a merge driver, so it runs in an empty bare repository of our own.
/// </summary>
internal sealed class IsolatedGit : IDisposable
{
    private readonly string? temporary;

    public IsolatedGit(Repository repository)
    {
        var folder = Path.Combine(repository.StoreDirectory, "isolated");
        try
        {
            Prepare(folder, repository.ObjectFormat);
        }
        catch (Exception error) when (error is PushbackException or IOException or UnauthorizedAccessException)
        {
            // Reading a change must work where the store cannot be written.
            folder = temporary = Directory.CreateTempSubdirectory("pushback-").FullName;
            Prepare(folder, repository.ObjectFormat);
        }

        var variables = new Dictionary<string, string?>();
        foreach (string name in Environment.GetEnvironmentVariables().Keys)
        {
            if (
                name.StartsWith("GIT_", StringComparison.OrdinalIgnoreCase)
                && name is not ("GIT_EXEC_PATH" or "GIT_ALTERNATE_OBJECT_DIRECTORIES")
            )
            {
                variables[name] = null;
            }
        }

        variables["GIT_DIR"] = folder;
        variables["GIT_OBJECT_DIRECTORY"] = repository.ObjectDirectory;
        variables["GIT_SHALLOW_FILE"] = repository.ShallowFile;
        variables["GIT_CONFIG_NOSYSTEM"] = variables["GIT_ATTR_NOSYSTEM"] = variables["GIT_LITERAL_PATHSPECS"] = "1";
        variables["GIT_CONFIG_GLOBAL"] = variables["XDG_CONFIG_HOME"] = Path.Combine(folder, "none");

        // Commits made only to feed a merge get the same id everywhere, because conflict markers quote it.
        foreach (var role in new[] { "GIT_AUTHOR_", "GIT_COMMITTER_" })
        {
            variables[role + "NAME"] = "Pushback";
            variables[role + "EMAIL"] = "pushback@invalid";
            variables[role + "DATE"] = "@1000000000 +0000";
        }

        Git = repository.Git.With(variables);
    }

    public GitProgram Git { get; }

    public void Dispose()
    {
        if (temporary is not null)
        {
            Directory.Delete(temporary, recursive: true);
        }
    }

    private static void Prepare(string folder, string objectFormat)
    {
        var (head, config, refs) = (Path.Combine(folder, "HEAD"), Path.Combine(folder, "config"), Path.Combine(folder, "refs"));
        var settings = $"[core]\n\trepositoryformatversion = 1\n\tbare = true\n[extensions]\n\tobjectformat = {objectFormat}\n";
        const string Unborn = "ref: refs/heads/none\n";
        if (!Holds(config, settings) || !Holds(head, Unborn) || !Directory.Exists(refs))
        {
            Directory.CreateDirectory(refs);
            AtomicFile.Write(head, Unborn);
            AtomicFile.Write(config, settings);
        }

        static bool Holds(string path, string text) => new FileInfo(path) is { Exists: true } file && file.Length == text.Length;
    }
}
