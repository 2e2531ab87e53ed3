namespace Pushback.Tests.Harness;

/// <summary>The source tree under test.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    public static string Read(string relative) => File.ReadAllText(PathOf(relative));

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Pushback.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
