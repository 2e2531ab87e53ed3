using Pushback.Core;
using Pushback.Core.Adoption;
using Pushback.Core.Git;

namespace Pushback.Setup.Planning;

/// <summary>The branches that the team's repository has.</summary>
/// <param name="Branches">Higher versions first.</param>
internal sealed record RemoteSurvey(string DefaultBranchName, IReadOnlyList<string> Branches)
{
    private const int MostReleaseLines = 8;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    /// <summary>The default branch, then the others that look as if pull requests go into them.</summary>
    public List<string> LongLived =>
        [
            .. new[] { DefaultBranchName }
                .Concat(FirstPolicy.LongLivedNames.Where(Branches.Contains))
                .Concat(FirstPolicy.ReleasePatterns.Where(pattern => HasBranchUnder(pattern.TrimEnd('*'))))
                .Concat(Branches.Where(FirstPolicy.IsReleaseLine).Take(MostReleaseLines))
                .Distinct(),
        ];

    /// <param name="needsEveryBranch">Whether to ask the remote even if the default branch is known: a clone may have fetched only one.</param>
    public static RemoteSurvey Of(Repository repository, bool needsEveryBranch)
    {
        var remotes = repository.Git.Run(["remote"], null).Lines;
        var remote = remotes.Contains("origin") ? "origin" : remotes.FirstOrDefault();
        var tracking = $"refs/remotes/{remote ?? "origin"}/";

        // Only a clone knows the remote's HEAD. Otherwise the remote is asked, briefly, before the names are guessed from.
        var isKnown =
            File.Exists(DefaultBranch.NotePath(repository))
            || repository.Git.Find("symbolic-ref", "--quiet", tracking + "HEAD") is not null;
        var answer = remote is not null && (needsEveryBranch || !isKnown) ? Ask(repository, remote) : [];
        List<string> branches = [.. answer.Select(line => RefName.Branch(line.Split('\t')[^1])).OfType<string>()];
        if (branches.Count == 0)
        {
            branches = Listed(repository, tracking) is { Count: > 0 } fetched ? fetched : Listed(repository, RefName.Heads);
        }

        var name = (isKnown ? null : HeadIn(answer))
            ?? DefaultBranch.Find(repository)?.Name
            ?? Array.Find(["main", "master", "trunk"], usual => repository.FindCommit(RefName.Heads + usual) is not null)
            ?? RefName.Branch(repository.CurrentBranch())
            ?? "main";
        return new RemoteSurvey(name, branches);
    }

    public bool HasBranchUnder(string prefix) => Branches.Any(name => name.StartsWith(prefix, StringComparison.Ordinal));

    private static string? HeadIn(string[] answer) =>
        answer
            .Select(line => line.Split(' ', '\t') is ["ref:", var name, "HEAD"] ? RefName.Branch(name) : null)
            .FirstOrDefault(name => name is not null);

    private static List<string> Listed(Repository repository, string prefix) =>
        [
            .. repository
                .Git.Run(["for-each-ref", "--sort=-v:refname", "--format=%(refname)", prefix], null)
                .Lines.Select(name => name[prefix.Length..]),
        ];

    // No lines when it does not answer in time, or would have to ask for a password.
    private static string[] Ask(Repository repository, string remote)
    {
        var quiet = new Dictionary<string, string?>
        {
            ["GIT_TERMINAL_PROMPT"] = "0",
            ["GCM_INTERACTIVE"] = "never",
            ["GIT_ASKPASS"] = "",
            ["SSH_ASKPASS"] = "false",
            ["SSH_ASKPASS_REQUIRE"] = "force",
        };
        try
        {
            string[] arguments = ["ls-remote", "--symref", "--sort=-v:refname", "--", remote, "HEAD", RefName.Heads + "*"];
            return repository.Git.Within(Patience).With(quiet).TryRun(arguments).Lines;
        }
        catch (PushbackException)
        {
            return [];
        }
    }
}
