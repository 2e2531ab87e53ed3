using Pushback.Core.Git;
using Pushback.Setup.Agents;

namespace Pushback.Setup.Doctor;

/// <summary>What <c>doctor</c> checks about the coding agents that a repository uses.</summary>
internal static class AgentChecks
{
    public static IEnumerable<(bool IsFault, string Detail)> Run(Repository repository)
    {
        foreach (var folder in CodingAgent.All.Select(agent => agent.SkillsFolder).Distinct())
        {
            if (File.Exists(Path.Combine(repository.RequireWorkTree(), folder, "pushback", "SKILL.md")))
            {
                yield return (false, $"{folder} has the skill");
            }
        }
    }
}
