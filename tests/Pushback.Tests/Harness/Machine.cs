using System.Collections;
using System.Runtime.CompilerServices;

namespace Pushback.Tests.Harness;

/// <summary>The environment that the test run was started in. It is set aside first, so that code tested in process cannot hand it to git.</summary>
internal static class Machine
{
    private static readonly Dictionary<string, string?> Variables = new(
        OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal
    );

    public static string Home { get; private set; } = "";

    public static string? Variable(string name) => Variables.GetValueOrDefault(name);

    [ModuleInitializer]
    internal static void SetAside()
    {
        Home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        foreach (DictionaryEntry entry in Environment.GetEnvironmentVariables())
        {
            Variables[(string)entry.Key] = (string?)entry.Value;
            Environment.SetEnvironmentVariable((string)entry.Key, null);
        }

        var home = Directory.CreateDirectory(Checkout.PathOf("artifacts/tests/home")).FullName;
        foreach (var (name, value) in Sandbox.CleanEnvironment(home))
        {
            Environment.SetEnvironmentVariable(name, name is "TEMP" or "TMP" ? Variable(name) : value);
        }

        DiffEngine.DiffRunner.Disabled = true;
    }
}
