using Pushback.Core;
using Pushback.Core.Adoption;
using Pushback.Core.Agents;
using Pushback.Setup.Agents;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Planning;

/// <summary>
/// The team's files that start Pushback through dotnet, which a machine with an archive may lack. They are not changed unasked:
/// a teammate whose tool comes from a manifest has no other command.
/// </summary>
internal static class DotnetCallers
{
    private const string Command = "dotnet pushback";

    /// <summary>What to tell someone who runs <c>setup</c> from an archive. Null when no file does.</summary>
    public static string? Advice(EditPlan plan)
    {
        var servers = CodingAgent.WithServers.Select(agent => agent.Server!).Where(server => StartsDotnet(server, plan));
        var steps = TeamInstall.Callers(plan, new TeamSteps(Command));
        List<string> files = [.. servers.Select(server => server.FileIn(plan)).Distinct(), .. steps];
        if (files.Count == 0)
        {
            return null;
        }

        return $"Pushback is started with `{Command}` in {string.Join(", ", files)}, which fails on a machine with no .NET. "
            + $"Put `{ThisTool.ProgramName}` there in place of both words: it also starts a global dotnet tool.";
    }

    private static bool StartsDotnet(ServerEntry server, EditPlan plan)
    {
        try
        {
            return server.CommandIn(plan.Text(server.FileIn(plan)) ?? "") is ["dotnet", ..];
        }
        catch (InvalidDataException)
        {
            // Setup has said so already, if it had to edit the file.
            return false;
        }
    }
}
