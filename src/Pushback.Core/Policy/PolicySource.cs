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

    /// <summary>The name of the override variable, from whichever policy can still be read.</summary>
    public static string OverrideVariable(Repository repository, string? remote) =>
        (
            Readable(() => DefaultBranch.Find(repository, remote) is { } branch ? PolicyFile.InCommit(repository, branch.Commit) : null)
            ?? Readable(() => PolicyFile.InWorkingTree(repository))
            ?? new TeamPolicy()
        ).OverrideVariable;

    public static bool IsSwitchedOn(string variable) =>
        Environment.GetEnvironmentVariable(variable)?.Trim() is { Length: > 0 } value
        && value != "0"
        && !value.Equals("false", StringComparison.OrdinalIgnoreCase);

    /// <param name="published">The newest published commit that the work builds on, if there is one.</param>
    public TeamPolicy For(string? published)
    {
        if (!byCommit.TryGetValue(published ?? "", out var policy))
        {
            var commit = Governing(published);
            var text = commit is null ? null : PolicyFile.CommittedText(repository, commit);
            if (!byText.TryGetValue(text ?? "\0", out policy))
            {
                policy = byText[text ?? "\0"] = Combine(commit, text, PolicyFile.WorkingText(repository));
            }

            byCommit[published ?? ""] = policy;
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

    // The default branch's file, unless this branch has published an edit of its own.
    private string? Governing(string? published)
    {
        if (published is null || defaultBranch is null || published == defaultBranch.Commit)
        {
            return published ?? defaultBranch?.Commit;
        }

        var own = BlobIn(published);
        if (own is null || own == BlobIn(defaultBranch.Commit))
        {
            return defaultBranch.Commit;
        }

        return repository.Git.Find("merge-base", published, defaultBranch.Commit) is { } fork && BlobIn(fork) == own
            ? defaultBranch.Commit
            : published;
    }

    private string? BlobIn(string commit) => repository.Objects.Info($"{commit}:{TeamPolicy.FilePath}")?.Id;
}
