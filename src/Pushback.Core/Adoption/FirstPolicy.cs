using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Pushback.Core.Storage;
using Pushback.Core.Text;

namespace Pushback.Core.Adoption;

/// <summary>The policy that <c>setup</c> writes: the defaults, with the repository's long-lived branches and its update bots.</summary>
internal sealed partial record FirstPolicy(IReadOnlyList<string> GatedBranches, IReadOnlyList<string> ExemptAuthors)
{
    public const string Dependabot = "dependabot[bot]";
    public const string Renovate = "renovate[bot]";

    /// <summary>The names under which teams keep a branch for good.</summary>
    public static readonly string[] LongLivedNames =
        ["main", "master", "trunk", "develop", "development", "dev", "next", "stable", "staging", "production"];

    public static readonly string[] ReleasePatterns = ["release/*", "releases/*"];

    public string Text
    {
        get
        {
            var members = $",\n  \"gated_branches\": {List(GatedBranches)}";
            if (ExemptAuthors.Count > 0)
            {
                members += $",\n  \"exempt_authors\": {List(ExemptAuthors)}";
            }

            var defaults = Embedded.Text("default-config.json");
            return defaults.Insert(defaults.LastIndexOf("\n}", StringComparison.Ordinal), members);
        }
    }

    /// <summary>Whether a branch is named for a line of releases: 2.x, v3, release-1.4, 7-1-stable.</summary>
    public static bool IsReleaseLine(string name) => ReleaseLine().IsMatch(name);

    /// <summary>The branches and authors of a committed policy, less those that <c>setup</c> would never have put there.</summary>
    /// <exception cref="InvalidDataException">It is not JSON.</exception>
    public static FirstPolicy ReadFrom(string text)
    {
        // The default branch comes first, and may have any name that is no pattern.
        var branches = Texts(text, "gated_branches").Where((name, at) => at == 0 ? name.AsSpan().IndexOfAny("*?[") < 0 : IsLongLived(name));
        return new FirstPolicy([.. branches], [.. Texts(text, "exempt_authors").Where(name => name is Dependabot or Renovate)]);
    }

    private static bool IsLongLived(string name) => LongLivedNames.Contains(name) || ReleasePatterns.Contains(name) || IsReleaseLine(name);

    private static IEnumerable<string> Texts(string text, string key) =>
        (JsonEdit.Get(text, key) as JsonArray ?? []).Select(item => item?.ToString() ?? "");

    private static string List(IEnumerable<string> names) =>
        $"[{string.Join(", ", names.Select(name => $"\"{JsonEncodedText.Encode(name, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\""))}]";

    [GeneratedRegex(
        @"\A((release|stable)-v?[0-9]+([.-]([0-9]+|x))*|v?[0-9]+([.-][0-9]+)*-stable|v[0-9]+|v?[0-9]+\.([0-9]+|x|[0-9]+\.x))\z",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex ReleaseLine();
}
