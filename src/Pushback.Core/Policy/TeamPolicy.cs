using Pushback.Core.Changes;
using Pushback.Core.Licenses;

namespace Pushback.Core.Policy;

/// <summary>What <c>.pushback/config.json</c> says. A new instance holds the defaults.</summary>
internal sealed record TeamPolicy
{
    public const string Folder = ".pushback";
    public const string FilePath = Folder + "/config.json";
    public const string DefaultOverrideVariable = "PUSHBACK_OVERRIDE";

    public static readonly string[] DefaultIgnorePatterns =
    [
        "*.lock",
        "*.lockb",
        "package-lock.json",
        "yarn.lock",
        "pnpm-lock.yaml",
        "*.generated.*",
        "packages.lock.json",
        "npm-shrinkwrap.json",
        "go.sum",
        "go.work.sum",
        "*.lockfile",
        "Package.resolved",
        "Cartfile.resolved",
        ".terraform.lock.hcl",
        "pylock.toml",
        "pylock.*.toml",
        "conda-lock.yml",
        "cabal.project.freeze",
    ];

    public bool GatesPushes { get; init; } = true;

    public bool GatesCommits { get; init; }

    /// <summary>Fewer changed lines than this is trivial.</summary>
    public int MaxLines { get; init; } = 5;

    /// <summary>A file is ignored when every one of these lists names it.</summary>
    public IReadOnlyList<PathPatterns> IgnoreLists { get; init; } = [new PathPatterns(DefaultIgnorePatterns)];

    public string OverrideVariable { get; init; } = DefaultOverrideVariable;

    public IReadOnlyList<string> Examiners { get; init; } = ExaminerKind.All;

    /// <summary>A file is private when any of these lists names it.</summary>
    public IReadOnlyList<PathPatterns> PrivateLists { get; init; } = [];

    /// <summary>Pull request authors whose work needs no conversation.</summary>
    public IReadOnlyList<string> ExemptAuthors { get; init; } = [];

    /// <summary>Patterns of the branches that the team protects with the check. Null means the default branch.</summary>
    public IReadOnlyList<string>? GatedBranches { get; init; }

    /// <summary>Patterns of the branches whose pushes the hook does not judge.</summary>
    public IReadOnlyList<string> ExemptBranches { get; init; } = ["gh-pages"];

    public bool RequireSignature { get; init; }

    /// <summary>Null when licences are not checked.</summary>
    public LicensePolicy? Licenses { get; init; }

    /// <summary>What was odd about the file without making it unusable.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether the commit that this policy comes from marks a path as generated.</summary>
    public Predicate<string> IsGenerated { get; init; } = _ => false;

    /// <summary>Whether a change to this file counts nothing.</summary>
    public bool Ignores(string path) => IgnoreLists.All(list => list.Matches(path)) || IsGenerated(path);

    /// <summary>The same policy for the files of one change. It no longer reads the repository, so it can outlive it.</summary>
    public TeamPolicy SettledFor(Change change)
    {
        var generated = change.Paths();
        generated.RemoveWhere(path => !IsGenerated(path));
        return this with { IsGenerated = generated.Contains };
    }

    /// <summary>Whether the work of an author of this name needs no conversation.</summary>
    public bool Exempts(string? author) => ExemptAuthors.Count > 0 && ExemptAuthors.Contains(author, StringComparer.OrdinalIgnoreCase);

    /// <summary>This policy with whatever is stricter in the other: an unpublished edit can ask for more, never for less.</summary>
    public TeamPolicy TightenedBy(TeamPolicy other) =>
        this with
        {
            GatesPushes = GatesPushes || other.GatesPushes,
            GatesCommits = GatesCommits || other.GatesCommits,
            MaxLines = Math.Min(MaxLines, other.MaxLines),
            IgnoreLists = [.. IgnoreLists, .. other.IgnoreLists],
            Examiners = Examiners.Intersect(other.Examiners).ToArray() is { Length: > 0 } shared ? shared : Examiners,
            PrivateLists = [.. PrivateLists, .. other.PrivateLists],
            RequireSignature = RequireSignature || other.RequireSignature,
            Warnings = other.Warnings,
        };
}
