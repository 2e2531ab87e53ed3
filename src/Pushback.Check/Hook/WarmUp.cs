using System.Text;
using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Text;

namespace Pushback.Cli.Hook;

/// <summary>
/// A push uses most of its code once, and loading that takes longer than running it.
/// So another core runs it on samples, in the order in which it will be needed, while git is being asked.
/// </summary>
internal static class WarmUp
{
    private const string Policy = """{"triggers": ["push"], "trivial_threshold": {"max_lines": 5}}""";
    private const string Patch = ":100644 100644 1 2 M\0a\0\0diff --git a/a b/a\n--- a/a\n+++ b/a\n@@ -1 +1 @@\n-a\n+b\n#\n";

    public static void Start() => new Thread(Run) { IsBackground = true }.Start();

    private static void Run()
    {
        ReadPolicy();
        HashPatch();
        PrepareMessage();
    }

    private static void ReadPolicy() => PolicyFile.Parse(Policy, "").Ignores("a");

    private static void HashPatch() =>
        ChangeDigest.Of(new ByteReader(new MemoryStream(Encoding.ASCII.GetBytes(Patch))), "", "", (_, _) => { });

    private static void PrepareMessage()
    {
        SafeText.Block(SafeText.Count(2, "file"));
        using var error = Console.OpenStandardError();
        error.Write([]);
    }
}
