using Pushback.Core;
using Pushback.Core.Adoption;
using Pushback.Core.Agents;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Agents;

/// <summary>Gives a coding agent the skill and the MCP server.</summary>
internal static class AgentSetup
{
    public static bool IsUsedIn(this CodingAgent agent, EditPlan plan) => agent.Signs.Any(sign => Path.Exists(plan.Locate(sign)));

    public static void Plan(this CodingAgent agent, EditPlan plan)
    {
        foreach (var (name, text) in AgentFiles.Skill(ThisTool.SharedCommand))
        {
            plan.SetText(agent.SkillFile(name), text);
        }

        if (agent.Server is { } server)
        {
            plan.Edit(server.FileIn(plan), text => server.PutInto(text, ThisTool.SharedCommand));
        }
    }

    /// <summary>The settings file that the agent will read once the plan is carried out.</summary>
    public static string FileIn(this ServerEntry server, EditPlan plan) =>
        server.Files.FirstOrDefault(file => plan.State(file).Exists, server.Files[^1]);
}
