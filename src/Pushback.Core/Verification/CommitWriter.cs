using System.Text;
using Pushback.Core.Git;
using Pushback.Core.Processes;

namespace Pushback.Core.Verification;

/// <summary>Writes commit objects, through git so that they can be signed. It moves no ref, and touches no index or working tree.</summary>
internal sealed class CommitWriter(Repository repository)
{
    private Identity? user;
    private bool? signsAlways;
    private bool? canSign;
    private string[]? notesRefs;

    public Identity User => user ??= Identity.OfUser(repository);

    /// <summary>Whether the user signs every commit. <c>commit-tree</c> does not read that setting itself.</summary>
    public bool SignsAlways => signsAlways ??= repository.Git.Find("config", "--type=bool", "--get", "commit.gpgSign") == "true";

    /// <summary>Whether the user's settings name a key. It may still be locked.</summary>
    public bool HasKey =>
        SignsAlways
        || repository.Setting("user.signingKey") is { Length: > 0 }
        || repository.Setting("gpg.ssh.defaultKeyCommand") is not null;

    /// <summary>The same, or else whether GnuPG finds a key by the user's address, which only trying shows.</summary>
    public bool CanSign =>
        canSign ??= HasKey || TryWrite(repository.Git, repository.EmptyTree, [], "Trial\n"u8.ToArray(), sign: true).Succeeded;

    /// <summary>A copy with the same author, tree, notes and signing.</summary>
    /// <param name="edit">Gets the message with a character for each byte, so that what it leaves alone stays exactly as it was.</param>
    public string Copy(Commit commit, IEnumerable<string> parents, Func<string, string> edit)
    {
        string[] query = ["rev-list", "-1", "--encoding=UTF-8", "--date=raw", "--no-commit-header", "--format=%an%x00%ae%x00%ad%x00%B%x00"];
        var fields = repository.Git.Run([.. query, commit.Id], null).Bytes;
        var author = Encoding.UTF8.GetString(fields).Split('\0');
        var message = Encoding.Latin1.GetString(fields).Split('\0')[3];
        var asAuthor = repository.Git.With(
            new()
            {
                ["GIT_AUTHOR_NAME"] = author[0],
                ["GIT_AUTHOR_EMAIL"] = author[1],
                ["GIT_AUTHOR_DATE"] = "@" + author[2],
            }
        );
        var sign = SignsAlways || Authorship.Of(repository, commit.Id).IsSigned;
        var copy = IdFrom(TryWrite(asAuthor, commit.Tree, parents, Encoding.Latin1.GetBytes(edit(message)), sign), sign);
        CopyNotes(commit.Id, copy);
        return copy;
    }

    /// <summary>A commit by the user that changes nothing.</summary>
    public string Empty(Commit parent, byte[] message, bool sign) =>
        IdFrom(TryWrite(repository.Git, parent.Tree, [parent.Id], message, sign), sign);

    /// <summary>The same, signed. Null when signing fails.</summary>
    public string? TrySignedEmpty(Commit parent, byte[] message)
    {
        var result = TryWrite(repository.Git, parent.Tree, [parent.Id], message, sign: true);
        return result.Succeeded ? result.Text : null;
    }

    private static ProcessResult TryWrite(GitProgram git, string tree, IEnumerable<string> parents, byte[] message, bool sign)
    {
        string[] command =
        [
            "-c",
            "i18n.commitEncoding=UTF-8",
            "commit-tree",
            sign ? "--gpg-sign" : "--no-gpg-sign",
            .. parents.SelectMany(parent => new[] { "-p", parent }),
            tree,
        ];
        return git.TryRun(command, message);
    }

    private static string IdFrom(ProcessResult result, bool wasSigning)
    {
        if (result.Succeeded)
        {
            return result.Text;
        }

        if (wasSigning)
        {
            throw new PushbackException($"git could not write and sign the commit: {result.Error}", "Unlock your signing key.");
        }

        throw new PushbackException($"git could not write the commit: {result.Error}", "Mend what git reports.");
    }

    private void CopyNotes(string from, string to)
    {
        notesRefs ??= repository.Git.Run(["for-each-ref", "--format=%(refname)", "refs/notes"], null).Lines;
        foreach (var notes in notesRefs)
        {
            if (from != to && repository.Git.Find("notes", "--ref", notes, "list", from) is not null)
            {
                repository.Git.Run("notes", "--ref", notes, "copy", "--force", from, to);
            }
        }
    }
}
