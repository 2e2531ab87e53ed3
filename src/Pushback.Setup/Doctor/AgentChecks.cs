using Pushback.Core;
using Pushback.Core.Agents;
using Pushback.Core.Git;
using Pushback.Core.Processes;
using Pushback.Setup.Agents;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Doctor;

/// <summary>What <c>doctor</c> checks about the coding agents that a repository uses.</summary>
internal static class AgentChecks
{
    public static IEnumerable<Finding> Run(Repository repository)
    {
        var files = new EditPlan(repository.RequireWorkTree());
        foreach (var agent in CodingAgent.WithServers.DistinctBy(agent => agent.SkillsFolder))
        {
            if (files.State(agent.SkillFile("SKILL.md")).Exists)
            {
                yield return Finding.Fine($"{agent.SkillsFolder} has the skill");
            }
        }

        foreach (var server in CodingAgent.WithServers.Select(agent => agent.Server!).DistinctBy(server => server.FileIn(files)))
        {
            var file = server.FileIn(files);
            if (Fault(server, files.Text(file) ?? "") is { } fault)
            {
                yield return Finding.Fault($"{file} {fault}");
            }
        }
    }

    private static string? Fault(ServerEntry server, string text)
    {
        try
        {
            if (!text.Contains("pushback", StringComparison.Ordinal) || server.CommandIn(text) is not [var program, ..])
            {
                return null;
            }

            if (program is "dotnet" or ThisTool.ProgramName && ProgramPath.Find(program) is null)
            {
                return $"starts the MCP server with {program}, which is not on PATH. Put it there, or change the command in that file.";
            }

            if (server.PutInto(text, ThisTool.SharedCommand) != text)
            {
                return $"does not pass your model and keys on to the MCP server. Run `{ThisTool.Command} setup`.";
            }

            return null;
        }
        catch (InvalidDataException fault)
        {
            return $"cannot be read: {fault.Message} Correct it.";
        }
    }
}
