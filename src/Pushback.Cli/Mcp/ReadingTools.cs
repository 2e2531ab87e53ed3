using System.ComponentModel;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using Pushback.Examination.Trees;

namespace Pushback.Cli.Mcp;

/// <summary>Read-only tools for walking a developer through the change under verification.</summary>
internal sealed class ReadingTools(Session session)
{
    private const string Folder = "A file or folder, from the top of the repository. Without it, everything.";

    [McpServerTool(
        Name = "git_diff_stat",
        Title = "List the changed files",
        ReadOnly = true,
        Destructive = false,
        Idempotent = true,
        OpenWorld = false
    )]
    [Description("Lists the files of the change under verification, with their added and removed lines.")]
    public Task<CallToolResult> DiffStat(
        McpServer server,
        [Description(Folder)] string path = "",
        [Description(Arguments.Directory)] string? directory = null,
        CancellationToken cancel = default
    ) => ReadChangeAsync(server, directory, walk => Readings.DiffStat(walk, path), cancel);

    [McpServerTool(Name = "git_diff", Title = "Show the diff", ReadOnly = true, Destructive = false, Idempotent = true, OpenWorld = false)]
    [Description(
        "Shows the diff of the change under verification, with secrets redacted. Each line has its number in the new file, then its sign."
    )]
    public Task<CallToolResult> Diff(
        McpServer server,
        [Description(Folder)] string path = "",
        [Description(Arguments.Directory)] string? directory = null,
        CancellationToken cancel = default
    ) => ReadChangeAsync(server, directory, walk => Readings.Diff(walk, path), cancel);

    [McpServerTool(
        Name = "preview_file",
        Title = "Read a file",
        ReadOnly = true,
        Destructive = false,
        Idempotent = true,
        OpenWorld = false
    )]
    [Description("Reads lines of a text file as the commit under verification has it, with secrets redacted.")]
    public Task<CallToolResult> PreviewFile(
        McpServer server,
        [Description("From the top of the repository.")] string path,
        [Description("The first line, counted from 1.")] int start_line = 1,
        [Description("The last line.")] int? end_line = null,
        [Description(Arguments.Directory)] string? directory = null,
        CancellationToken cancel = default
    ) => ReadAsync(server, directory, walk => Readings.Preview(walk, path, start_line, end_line ?? int.MaxValue), cancel);

    [McpServerTool(
        Name = "search_context",
        Title = "Search the files",
        ReadOnly = true,
        Destructive = false,
        Idempotent = true,
        OpenWorld = false
    )]
    [Description(
        "Finds plain text, in any letter case, in the commit under verification. Each hit comes with the line before and after it."
    )]
    public Task<CallToolResult> Search(
        McpServer server,
        [Description("Text within one line; not a pattern.")] string query,
        [Description(Folder)] string path = "",
        [Description(Arguments.Directory)] string? directory = null,
        CancellationToken cancel = default
    ) => ReadAsync(server, directory, walk => Readings.Search(walk, query, path), cancel);

    [McpServerTool(Name = "find_files", Title = "Find files", ReadOnly = true, Destructive = false, Idempotent = true, OpenWorld = false)]
    [Description("Lists paths in the commit under verification.")]
    public Task<CallToolResult> FindFiles(
        McpServer server,
        [Description("Part of a path, or a gitignore pattern such as *.cs or src/**/test_*.")] string pattern = "",
        [Description(Arguments.Directory)] string? directory = null,
        CancellationToken cancel = default
    ) => ReadAsync(server, directory, walk => Readings.Paths(walk, pattern), cancel);

    private Task<CallToolResult> ReadAsync(McpServer server, string? directory, Func<Walkthrough, string> read, CancellationToken cancel) =>
        session.AnswerAsync(server, directory, workspace => Task.FromResult(workspace.Read(read)), cancel);

    // An agent that is shown no change may have meant another worktree.
    private Task<CallToolResult> ReadChangeAsync(
        McpServer server,
        string? directory,
        Func<Walkthrough, string> read,
        CancellationToken cancel
    )
    {
        return session.AnswerAsync(server, directory, workspace => Task.FromResult(workspace.Read(walk => Read(workspace, walk))), cancel);

        string Read(Workspace workspace, Walkthrough walk)
        {
            if (walk.Change.Files.Count == 0 && workspace.BlockedElsewhere() is { Count: > 0 } blocked)
            {
                return $"{read(walk)}\n{ToolReply.Pointer(blocked)}";
            }

            return read(walk);
        }
    }
}
