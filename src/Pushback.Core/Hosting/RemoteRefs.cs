using Pushback.Core.Git;

namespace Pushback.Core.Hosting;

/// <summary>What a remote says that it has, right now.</summary>
/// <param name="Remote">Its name or address.</param>
/// <param name="DefaultBranch">The short name of the branch that its HEAD names.</param>
internal sealed record RemoteRefs(string Remote, string? DefaultBranch, IReadOnlyDictionary<string, string> Ids)
{
    /// <summary>Asks for its branches, and for the refs that the patterns match.</summary>
    public static RemoteRefs Ask(Repository repository, string remote, params string[] patterns)
    {
        var result = repository.Git.TryRun(["ls-remote", "--symref", "--", remote, "HEAD", RefName.Heads + "*", .. patterns]);
        if (!result.Succeeded)
        {
            throw new PushbackException(
                $"git could not reach {remote}: {result.Error}",
                "Check the network and your access, then try again."
            );
        }

        string? defaultBranch = null;
        var ids = new Dictionary<string, string>();
        foreach (var fields in result.Lines.Select(line => line.Split('\t', ' ')))
        {
            if (fields is ["ref:", var branch, "HEAD"])
            {
                defaultBranch = RefName.Branch(branch);
            }
            else if (fields is [var id, var name] && ObjectId.IsValid(id))
            {
                ids[name] = id;
            }
        }

        return new RemoteRefs(remote, defaultBranch, ids);
    }

    public bool HasBranch(string? branch) => Ids.ContainsKey(RefName.Heads + branch);

    /// <summary>The short names of the branches whose tip is this commit.</summary>
    public List<string> BranchesAt(string commit) =>
        [
            .. Ids.Where(pair => pair.Value == commit)
                .Select(pair => RefName.Branch(pair.Key))
                .OfType<string>()
                .Order(StringComparer.Ordinal),
        ];
}
