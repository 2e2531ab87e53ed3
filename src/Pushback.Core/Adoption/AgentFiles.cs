using Pushback.Core.Agents;
using Pushback.Core.Storage;

namespace Pushback.Core.Adoption;

/// <summary>The texts that <c>setup</c> writes for coding agents.</summary>
internal static class AgentFiles
{
    /// <summary>The skill's files by their path within it, for a team that starts Pushback with this command.</summary>
    public static Dictionary<string, string> Skill(string command) =>
        Embedded
            .Folder("skill", typeof(AgentFiles).Assembly)
            .ToDictionary(file => file.Key, file => file.Value.Replace("dotnet pushback", command, StringComparison.Ordinal));

    /// <summary>Every text that <c>setup</c> could make of this file. Empty for a path that is no agent's.</summary>
    /// <param name="oldText">Empty if there was no file.</param>
    public static IEnumerable<string> AsSetupWouldWrite(string path, string oldText) =>
        CodingAgent
            .WithServers.SelectMany(agent => ServerEntry.SharedCommands.Select(command => TextFor(agent, command, path, oldText)))
            .OfType<string>()
            .Distinct();

    private static string? TextFor(CodingAgent agent, string command, string path, string oldText)
    {
        var skillFolder = agent.SkillFile("");
        if (path.StartsWith(skillFolder, StringComparison.Ordinal))
        {
            return Skill(command).GetValueOrDefault(path[skillFolder.Length..]);
        }

        try
        {
            return agent.Server!.Files.Contains(path) ? agent.Server.PutInto(oldText, command) : null;
        }
        catch (InvalidDataException)
        {
            // Nor could setup have edited it.
            return null;
        }
    }
}
