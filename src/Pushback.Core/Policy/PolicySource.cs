using Pushback.Core.Git;

namespace Pushback.Core.Policy;

/// <summary>
/// Picks the policy that governs local work: the published one, tightened by the checked-out file.
/// So neither an outgoing commit nor an uncommitted edit can loosen the gate that it has to pass.
/// </summary>
internal sealed class PolicySource(Repository repository, DefaultBranch? defaultBranch)
{
    private readonly Dictionary<string, TeamPolicy> byCommit = [];
    private readonly Dictionary<string, TeamPolicy> byText = [];
    private TeamPolicy? published;
    private BaseBranches? branches;

    /// <summary>The default branch's own policy. While that cannot be read, <see cref="For"/> says so and this holds the defaults.</summary>
    public TeamPolicy Published =>
        published ??= Readable(() => defaultBranch is null ? null : OfBase(repository, defaultBranch.Commit)) ?? new TeamPolicy();

    /// <summary>Only the default branch's policy can name these, so that no branch can declare itself gated or exempt.</summary>
    public BaseBranches Branches =>
        branches ??= new BaseBranches(repository, defaultBranch?.Remote ?? "origin", defaultBranch?.Name, Published);

    /// <summary>The policy for a pull request into this commit.</summary>
    public static TeamPolicy OfBase(Repository repository, string commit) =>
        (PolicyFile.InCommit(repository, commit) ?? new TeamPolicy()) with
        {
            IsGenerated = new GeneratedFiles(repository, commit).Contains,
        };

    /// <summary>The name of the override variable, from whichever policy can still be read.</summary>
    public static string OverrideVariable(Repository repository, string? remote)
    {
        var policy = Readable(() =>
            DefaultBranch.Find(repository, remote) is { } branch ? PolicyFile.InCommit(repository, branch.Commit) : null
        ) ?? Readable(() => PolicyFile.InWorkingTree(repository));
        return policy?.OverrideVariable ?? TeamPolicy.DefaultOverrideVariable;
    }

    public static bool IsSwitchedOn(string variable) =>
        Environment.GetEnvironmentVariable(variable)?.Trim() is { Length: > 0 } value
        && value != "0"
        && !value.Equals("false", StringComparison.OrdinalIgnoreCase);

    /// <param name="beneath">The newest published commit that the work builds on, if there is one.</param>
    public TeamPolicy For(string? beneath)
    {
        if (!byCommit.TryGetValue(beneath ?? "", out var policy))
        {
            policy = FromFileIn(Governing(beneath)) with { IsGenerated = GeneratedFor(beneath) };
            byCommit[beneath ?? ""] = policy;
        }

        return policy;
    }

    private static TeamPolicy? Readable(Func<TeamPolicy?> read)
    {
        try
        {
            return read();
        }
        catch (PushbackException)
        {
            return null;
        }
    }

    private static TeamPolicy Combine(string? commit, string? publishedText, string? workingText)
    {
        var working = workingText is null ? null : PolicyFile.Parse(workingText, TeamPolicy.FilePath);
        if (publishedText is null || publishedText == workingText)
        {
            return working ?? new TeamPolicy();
        }

        try
        {
            var published = PolicyFile.Parse(publishedText, PolicyFile.NameAt(commit!));
            return working is null ? published : published.TightenedBy(working);
        }
        catch (PushbackException broken) when (working is not null)
        {
            // The repair has to be able to go out.
            var policy = new TeamPolicy { OverrideVariable = working.OverrideVariable }.TightenedBy(working);
            return policy with { Warnings = [$"{broken.Message} Until the repair is published, the defaults apply.", .. policy.Warnings] };
        }
    }

    private TeamPolicy FromFileIn(string? commit)
    {
        var text = commit is null ? null : PolicyFile.CommittedText(repository, commit);
        var key = text ?? "\0";
        if (!byText.TryGetValue(key, out var policy))
        {
            policy = Combine(commit, text, PolicyFile.WorkingText(repository));
            byText[key] = policy;
        }

        return policy;
    }

    // As the default branch has it, or the gated branch that the work builds on. A branch's own attributes count once they land.
    private Predicate<string> GeneratedFor(string? beneath)
    {
        if (beneath is null || beneath == defaultBranch?.Commit)
        {
            return Published.IsGenerated;
        }

        var generated = new GeneratedFiles(repository, beneath);
        return path => Published.IsGenerated(path) || (generated.Contains(path) && Branches.HasLanded(beneath));
    }

    // The default branch's file, unless this branch has published an edit of its own.
    private string? Governing(string? beneath)
    {
        if (beneath is null || defaultBranch is null || beneath == defaultBranch.Commit)
        {
            return beneath ?? defaultBranch?.Commit;
        }

        var own = BlobIn(beneath);
        if (own is null || own == BlobIn(defaultBranch.Commit))
        {
            return defaultBranch.Commit;
        }

        var isInherited = repository.Git.Find("merge-base", beneath, defaultBranch.Commit) is { } fork && BlobIn(fork) == own;
        return isInherited ? defaultBranch.Commit : beneath;
    }

    private string? BlobIn(string commit) => repository.Objects.Info($"{commit}:{TeamPolicy.FilePath}")?.Id;
}
