using System.Collections.Concurrent;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using Pushback.Core;
using Pushback.Core.Git;
using Pushback.Core.Storage;
using Pushback.Core.Text;

namespace Pushback.Cli.Mcp;

/// <summary>Finds the worktree that a call means, among those of the repository that the server was started for.</summary>
internal sealed class Workspaces(string start)
{
    private static readonly TimeSpan RootsTimeLimit = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<string, Workspace> known = [];

    // Remembered, because the worktree in which the server started may be removed while it runs.
    private string? commonDirectory;

    public async Task<Workspace> FindAsync(McpServer client, string? directory, CancellationToken cancel)
    {
        var homes = await HomesAsync(client, cancel);
        var top = string.IsNullOrEmpty(directory) ? OnlyRepositoryOf(homes) : WorktreeHolding(directory, homes);
        return known.GetOrAdd(top, path => new Workspace(path));
    }

    private static Repository? TryOpen(string? folder) =>
        Directory.Exists(folder) ? Repository.TryOpen(folder, Workspace.GitTimeLimit) : null;

    private static Home HomeAt(string folder)
    {
        using var repository = TryOpen(folder);
        return new Home(repository?.WorkTree ?? folder, repository?.CommonDirectory);
    }

    private static string WorktreeHolding(string directory, List<Home> homes)
    {
        if (directory.Contains('\0'))
        {
            throw new PushbackException("`directory` holds a NUL character.", "Give the absolute path of your worktree.");
        }

        foreach (var home in homes)
        {
            // Git is run in the folder only once it is known to lie within bounds.
            var path = Paths.Real(Path.Combine(home.Folder, directory));
            if (!BoundsOf(home).Exists(bound => Paths.IsInside(path, Paths.Real(bound))))
            {
                continue;
            }

            // Another repository can be nested in a worktree. A root that is no repository admits those under it.
            var found = HomeAt(path);
            if (found.IsRepository && (!home.IsRepository || found.CommonDirectory == home.CommonDirectory))
            {
                return found.Folder;
            }
        }

        throw new PushbackException(
            $"{SafeText.Line(directory)} is not in a worktree of the repository that this server was started for.",
            $"Give as `directory` one of: {Listed(homes.SelectMany(BoundsOf))}. For another repository, run `{ThisTool.Command} verify` there."
        );
    }

    private static List<string> BoundsOf(Home home)
    {
        using var repository = TryOpen(home.Folder);
        if (repository is null)
        {
            return [home.Folder];
        }

        return [home.Folder, .. Worktree.List(repository).Select(tree => tree.Path)];
    }

    private static string Listed(IEnumerable<string> folders) =>
        string.Join(", ", folders.Distinct().Select(folder => SafeText.Line(folder)));

#pragma warning disable MCP9005 // The newest revision of the protocol deprecates roots, but clients still name their project by them.
    private static async Task<List<string>> RootsAsync(McpServer client, CancellationToken cancel)
    {
        if (client.ClientCapabilities?.Roots is null)
        {
            return [];
        }

        var folders = new List<string>();
        try
        {
            var reply = await client.RequestRootsAsync(new ListRootsRequestParams(), cancel).AsTask().WaitAsync(RootsTimeLimit, cancel);
            foreach (var root in reply.Roots)
            {
                if (Uri.TryCreate(root.Uri, UriKind.Absolute, out var address) && address.IsFile)
                {
                    folders.Add(LocalPathOf(address));
                }
            }
        }
        catch (Exception fault) when (fault is McpException or TimeoutException)
        {
            // The caller reports that no repository was found, and what to do about it.
        }

        return folders;
    }
#pragma warning restore MCP9005

    // VS Code escapes the colon of a Windows drive, and .NET then leaves a slash before the letter.
    private static string LocalPathOf(Uri address) =>
        OperatingSystem.IsWindows() && address.LocalPath is ['/', _, ':', ..] ? address.LocalPath[1..] : address.LocalPath;

    private async Task<List<Home>> HomesAsync(McpServer client, CancellationToken cancel)
    {
        var home = HomeAt(Directory.Exists(start) ? start : commonDirectory ?? start);
        if (home.IsRepository)
        {
            commonDirectory = home.CommonDirectory;
            return [home];
        }

        // Asked for each call, since the client may have opened another project.
        var roots = await RootsAsync(client, cancel);
        if (roots.Count == 0)
        {
            throw new PushbackException(
                $"{SafeText.Line(start)} is not inside a git repository, and the client names no roots.",
                $"Have the client start `{ThisTool.Command} mcp` in the repository."
            );
        }

        return roots.ConvertAll(HomeAt);
    }

    private static string OnlyRepositoryOf(List<Home> homes)
    {
        var repositories = homes.Where(home => home.IsRepository).Distinct().ToList();
        if (repositories is [var only])
        {
            return only.Folder;
        }

        throw new PushbackException(
            $"The client's roots are in {repositories.Count} git repositories: {Listed(homes.Select(home => home.Folder))}.",
            "Give the one that you mean as `directory`."
        );
    }

    /// <summary>Where the server was started, or a root of the client.</summary>
    /// <param name="Folder">Inside a worktree, its top.</param>
    private sealed record Home(string Folder, string? CommonDirectory)
    {
        public bool IsRepository => CommonDirectory is not null;
    }
}
