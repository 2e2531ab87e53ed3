namespace Pushback.Core;

internal static class ThisTool
{
    /// <summary>How a user starts this tool. Every message that names a command takes it from here.</summary>
    public static string Command => "dotnet pushback";
}
