namespace Pushback.Core.Git;

/// <summary>The configured remotes, for telling what a name or an address in one of git's records stands for.</summary>
internal sealed class Remotes(Repository repository)
{
    private List<string[]>? addresses;

    /// <summary>The remote that has this name or address, if any.</summary>
    public string? NameOf(string nameOrAddress)
    {
        // Each line is "<name>\t<address> (fetch)" or "… (push)", and may end in a partial clone's filter.
        addresses ??= new List<string>(repository.Git.Run(["remote", "-v"], null).Lines).ConvertAll(line => line.Split('\t', 2));
        var wanted = Plain(nameOrAddress);
        var found = addresses.Find(fields => fields[0] == nameOrAddress)
            ?? addresses.Find(fields => fields.Length == 2 && Plain(WithoutDirection(fields[1])) == wanted);
        return found?[0];
    }

    /// <summary>Whether commits are published by being there: a remote, a host or a bare repository, and not somebody's working clone.</summary>
    public bool IsServer(string nameOrAddress)
    {
        if (NameOf(nameOrAddress) is not null)
        {
            return true;
        }

        var path = Plain(nameOrAddress);
        var colon = path.IndexOf(':', StringComparison.Ordinal);
        var isOnHost = colon > 1 && !path[..colon].Contains('/', StringComparison.Ordinal);
        if (isOnHost)
        {
            return true;
        }

        var folder = Path.Combine(repository.WorkTree ?? repository.GitDirectory, path);
        return !Path.Exists(Path.Combine(folder, ".git")) && (HoldsObjects(folder) || HoldsObjects(folder + ".git"));

        static bool HoldsObjects(string folder) => Directory.Exists(Path.Combine(folder, "objects"));
    }

    private static string WithoutDirection(string entry) =>
        entry.LastIndexOf(" (", StringComparison.Ordinal) is var end and > 0 ? entry[..end] : entry;

    // As FETCH_HEAD has it: with no user name, and no ".git" or slash at the end.
    private static string Plain(string address)
    {
        address = address.Replace('\\', '/').TrimEnd('/');
        if (address.EndsWith(".git", StringComparison.Ordinal))
        {
            address = address[..^".git".Length].TrimEnd('/');
        }

        if (address.StartsWith("file://", StringComparison.Ordinal))
        {
            return address["file://".Length..];
        }

        var host = address.IndexOf("://", StringComparison.Ordinal) is var scheme and > 0 ? scheme + "://".Length : 0;
        var user = address.IndexOfAny(['@', '/'], host);
        return user >= 0 && address[user] == '@' ? address[..host] + address[(user + 1)..] : address;
    }
}
