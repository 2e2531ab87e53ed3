using System.Text;
using Pushback.Core.Git;

namespace Pushback.Core.Verification;

/// <summary>Who made a commit, by address, and whether they signed it.</summary>
/// <param name="HasOtherHeaders">Whether it holds something that <c>commit-tree</c> cannot write, such as a signed tag that it merged.</param>
internal sealed record Authorship(string AuthorEmail, string CommitterEmail, bool IsSigned, bool HasOtherHeaders)
{
    // A line that starts with a space continues the header above it.
    private static readonly string[] UsualHeaders = ["tree", "parent", "author", "committer", "encoding", "gpgsig", "gpgsig-sha256", ""];

    public static Authorship Of(Repository repository, string commit)
    {
        var headers = Encoding.UTF8.GetString(repository.Objects.Read(commit)).Split("\n\n", 2)[0].Split('\n');
        var hasOthers = Array.Exists(headers, line => !UsualHeaders.Contains(line.Split(' ')[0]));
        return new Authorship(EmailAfter("author "), EmailAfter("committer "), HeaderStarting("gpgsig") is not null, hasOthers);

        string? HeaderStarting(string key) => Array.Find(headers, line => line.StartsWith(key, StringComparison.Ordinal));

        string EmailAfter(string key) => Identity.Parse(HeaderStarting(key) ?? "").Email;
    }
}

/// <summary>A name and address, as git writes them in a commit.</summary>
internal sealed record Identity(string Name, string Email)
{
    /// <summary>Whoever a commit made now would name as its committer.</summary>
    public static Identity OfUser(Repository repository)
    {
        var result = repository.Git.TryRun(["var", "GIT_COMMITTER_IDENT"]);
        if (!result.Succeeded)
        {
            throw new PushbackException("git does not know who you are.", "Set user.name and user.email with `git config`.");
        }

        return Parse(result.Text);
    }

    public static Identity Parse(string text)
    {
        var parts = text.Split('<', '>');
        return new Identity(parts[0].Trim(), parts.ElementAtOrDefault(1) ?? "");
    }

    public bool Has(string email) => Email.Equals(email, StringComparison.OrdinalIgnoreCase);

    public override string ToString() => $"{Name} <{Email}>";
}
