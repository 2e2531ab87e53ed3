using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Pushback.Core.Processes;

namespace Pushback.Core.Hosting;

/// <summary>What GitHub knows of a pull request and git does not.</summary>
/// <param name="HeadBranch">Null when the fork has been deleted.</param>
internal sealed record PullRequestFacts(bool IsOpen, string BaseBranch, RemoteBranch? HeadBranch);

/// <summary>Asks GitHub through the user's own <c>gh</c>, so that Pushback needs no token. Everything works without it, on less knowledge.</summary>
internal static class GitHubCli
{
    private const string Fields = "state,baseRefName,headRefName,headRepository,headRepositoryOwner,isCrossRepository";

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(20);

    /// <summary>Null when <c>gh</c> is absent or signed out, or the remote is not on a GitHub.</summary>
    /// <param name="url">The remote's address.</param>
    public static PullRequestFacts? Ask(string remote, string url, int number)
    {
        if (HostedAddress.Parse(url) is not { } address || ProgramPath.Find("gh") is not { } program)
        {
            return null;
        }

        string[] arguments = ["pr", "view", number.ToString(CultureInfo.InvariantCulture), "--repo", address.FullName, "--json", Fields];
        var environment = new Dictionary<string, string?> { ["GH_FORCE_TTY"] = null, ["CLICOLOR_FORCE"] = null };
        using var process = new ChildProcess(program, arguments, Path.GetTempPath(), environment, TimeLimit);
        var result = process.Complete(maxBytes: Limits.ConfigBytes);
        try
        {
            return result.Succeeded ? Read(JsonNode.Parse(result.Text), remote, address) : null;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static PullRequestFacts? Read(JsonNode? reply, string remote, HostedAddress address)
    {
        if ((string?)reply?["baseRefName"] is not { Length: > 0 } baseBranch || (string?)reply["headRefName"] is not { Length: > 0 } branch)
        {
            return null;
        }

        var home = remote;
        if ((bool?)reply["isCrossRepository"] == true)
        {
            home = address.UrlOfFork((string?)reply["headRepositoryOwner"]?["login"], (string?)reply["headRepository"]?["name"]);
        }

        return new PullRequestFacts((string?)reply["state"] == "OPEN", baseBranch, home is null ? null : new RemoteBranch(home, branch));
    }
}
