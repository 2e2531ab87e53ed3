namespace Pushback.Tests.Harness;

/// <summary>Most tests start from the same gated repository. The real <c>setup</c> makes it once, and each test gets a copy.</summary>
internal static class GatedTemplate
{
    private static readonly Lazy<Sandbox> Original = new(Make);

    /// <summary>Whether nothing has been done in a sandbox that could change what <c>setup</c> does there.</summary>
    public static bool Suits(Sandbox world) =>
        Directory.GetFileSystemEntries(world.Root, "*", SearchOption.AllDirectories).Length == 2
        && Settings(world) == Settings(Original.Value);

    public static Clone CopyInto(Sandbox world)
    {
        Copy(Original.Value.Remote, world.Remote);
        var dev = new Clone(world, Path.Combine(world.Root, "dev"));
        Copy(Path.Combine(Original.Value.Root, "dev"), dev.Folder);

        // The remote's address and the snapshots name the sandbox. Only its last part differs, however a path is spelled.
        var (from, to) = (Path.GetFileName(Original.Value.Root), Path.GetFileName(world.Root));
        foreach (
            var file in Directory.GetFiles(dev.PathOf(".git/pushback"), "*", SearchOption.AllDirectories).Append(dev.PathOf(".git/config"))
        )
        {
            File.WriteAllText(file, File.ReadAllText(file).Replace(from, to, StringComparison.Ordinal));
        }

        dev.Git("update-index", "--refresh");
        return dev;
    }

    private static Sandbox Make()
    {
        var world = new Sandbox();
        world.Plain().Adopt();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => world.Dispose();
        return world;
    }

    private static string Settings(Sandbox world) =>
        string.Join('\n', world.Variables).Replace(world.Root, "", StringComparison.Ordinal)
        + File.ReadAllText(Path.Combine(world.Home, ".gitconfig"));

    private static void Copy(string from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (var file in Directory.GetFiles(from))
        {
            File.Copy(file, Path.Combine(to, Path.GetFileName(file)));
        }

        foreach (var folder in Directory.GetDirectories(from))
        {
            Copy(folder, Path.Combine(to, Path.GetFileName(folder)));
        }
    }
}
