namespace Pushback.Core.Hosting;

/// <summary>An address of the form <c>https://HOST/OWNER/NAME.git</c> or <c>git@HOST:OWNER/NAME.git</c>.</summary>
/// <param name="Start">All that comes before the owner, less any password.</param>
internal sealed record HostedAddress(string Start, string Host, string Owner, string Name)
{
    public string FullName => $"{Host}/{Owner}/{Name}";

    /// <summary>Null for a folder, and for a path of any other shape.</summary>
    public static HostedAddress? Parse(string url)
    {
        if (url.Contains("://", StringComparison.Ordinal))
        {
            if (!Uri.TryCreate(url, UriKind.Absolute, out var uri) || uri.IsFile)
            {
                return null;
            }

            var login = uri.Scheme == "ssh" && uri.UserInfo.Length > 0 ? uri.UserInfo + "@" : "";
            return From($"{uri.Scheme}://{login}{uri.Authority}/", uri.Host, uri.AbsolutePath);
        }

        // One letter before the colon is a drive.
        if (url.Split(':') is [{ Length: > 1 } server, var path])
        {
            return From(server + ":", server.Split('@')[^1], path);
        }

        return null;
    }

    /// <summary>Another repository on the same host, reached in the same way. Null when the names are not those of one.</summary>
    public string? UrlOfFork(string? owner, string? name) => IsName(owner) && IsName(name) ? $"{Start}{owner}/{name}.git" : null;

    private static HostedAddress? From(string start, string host, string path)
    {
        if (path.Trim('/').Split('/') is not [var owner, var name] || !IsName(host) || !IsName(owner) || !IsName(name))
        {
            return null;
        }

        return new HostedAddress(start, host, owner, name.EndsWith(".git", StringComparison.Ordinal) ? name[..^".git".Length] : name);
    }

    private static bool IsName(string? text) =>
        text is not (null or "" or "." or "..") && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.');
}
