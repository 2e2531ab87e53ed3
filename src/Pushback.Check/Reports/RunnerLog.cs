using Pushback.Core.Text;

namespace Pushback.Cli.Reports;

/// <summary>A CI runner takes orders from the log, so users' text in it must not look like one.</summary>
internal static class RunnerLog
{
    public static bool IsGitHub => Environment.GetEnvironmentVariable("GITHUB_ACTIONS") == "true";

    /// <summary>Breaks up "::" at the start of a line, and GitHub's "##[" and Azure's "##vso[" anywhere.</summary>
    public static string Inert(string text) =>
        string.Join('\n', SafeText.Block(text).Split('\n').Select(WithoutOrder))
            .Replace("##[", "## [", StringComparison.Ordinal)
            .Replace("##vso[", "## vso[", StringComparison.OrdinalIgnoreCase);

    /// <summary>The same for JSON, without changing what it parses to.</summary>
    public static string InertJson(string json) => json.Replace("##", @"#\u0023", StringComparison.Ordinal);

    /// <param name="level">"error", "warning" or "notice".</param>
    public static string Annotation(string level, string message) =>
        $"::{level} title=Pushback::"
        + Inert(message).Replace("%", "%25", StringComparison.Ordinal).Replace("\n", "%0A", StringComparison.Ordinal);

    private static string WithoutOrder(string line) =>
        line.AsSpan().TrimStart().StartsWith("::") ? line.Insert(line.IndexOf(':', StringComparison.Ordinal) + 1, " ") : line;
}
