using Pushback.Core.Processes;
using Pushback.Core.Storage;
using Pushback.Core.Text;

namespace Pushback.Core;

/// <summary>How this copy of Pushback is started: as a dotnet tool, or from an archive on a machine that may have no .NET.</summary>
internal static class ThisTool
{
    public const string ProgramName = "dotnet-pushback";

    /// <summary>Whether this copy brings its own runtime. The archives' build sets the switch.</summary>
    public static bool IsFromArchive => AppContext.TryGetSwitch("Pushback.FromArchive", out var isSet) && isSet;

    /// <summary>The command for files that a team shares, such as skills and MCP settings. It holds no path of this machine.</summary>
    public static string SharedCommand => IsFromArchive ? ProgramName : "dotnet pushback";

    /// <summary>What this user types. Every message that names a command takes it from here.</summary>
    public static string Command
    {
        get
        {
            if (IsFromArchive && ProgramPath.Find(ProgramName) is null && Beside(ProgramName) is { } program)
            {
                return SafeText.ShellWord(Paths.Slashed(program));
            }

            return SharedCommand;
        }
    }

    private static string? Beside(string name) => ProgramPath.Find(Path.Combine(AppContext.BaseDirectory, name));
}
