namespace Pushback.Core.Agents;

/// <summary>Our MCP server's entry in an agent's settings. The file is committed, so it names variables and never holds their values.</summary>
/// <param name="Files">The agent reads the first of these that exists. The last is the one to create.</param>
/// <param name="Section">The key that holds its servers.</param>
internal abstract record ServerEntry(IReadOnlyList<string> Files, string Section)
{
    protected const string Name = "pushback";

    /// <summary>The ways to start Pushback that mean the same on every machine of a team.</summary>
    public static IReadOnlyList<string> SharedCommands { get; } = ["dotnet pushback", ThisTool.ProgramName];

    /// <summary>The variables that the agent would not pass on unless it is told to.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>The words of the entry's command, or null when there is no entry.</summary>
    /// <exception cref="InvalidDataException">The text cannot be read.</exception>
    public abstract IReadOnlyList<string>? CommandIn(string text);

    /// <summary>Adds the entry, or the variables that an entry lacks. One that starts anything else than we would is the user's, and stays.</summary>
    /// <param name="command">One of <see cref="SharedCommands"/>.</param>
    /// <exception cref="InvalidDataException">The text cannot be edited.</exception>
    public string PutInto(string text, string command)
    {
        if (CommandIn(text) is not { } present)
        {
            return WithVariables(WithEntry(text, Words(command)));
        }

        var isOurs = SharedCommands.Any(shared => Words(shared).SequenceEqual(present));
        return isOurs ? WithVariables(text) : text;
    }

    protected abstract string WithEntry(string text, string[] command);

    protected abstract string WithVariables(string text);

    private static string[] Words(string command) => [.. command.Split(' '), "mcp"];
}
