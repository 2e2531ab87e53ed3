using System.Text;
using Pushback.Core.Git;
using Pushback.Core.Receipts;
using Pushback.Core.Undo;

namespace Pushback.Core.Verification;

/// <summary>Puts a trailer on a branch's tip, through git. The index and the working tree are never touched.</summary>
internal sealed class TrailerWriter(Repository repository)
{
    /// <summary>Whether a remote, a tag or another branch holds the commit, so that it has to stay as it is.</summary>
    public bool IsHeld(string refName, string tip) =>
        repository.ShallowCommits.Contains(tip)
        || repository
            .Git.Run(
                ["for-each-ref", "--count=2", "--format=%(refname)", "--contains", tip, "refs/heads", "refs/tags", "refs/remotes"],
                null
            )
            .Lines.Any(holder => holder != refName);

    /// <summary>Replaces the tip by a commit that differs only in its message.</summary>
    public string Reword(string refName, Commit tip, Trailer trailer)
    {
        var fields = repository
            .Git.Run(
                ["rev-list", "-1", "--encoding=UTF-8", "--date=raw", "--no-commit-header", "--format=%an%x00%ae%x00%ad%x00%B%x00", tip.Id],
                null
            )
            .Bytes;
        var parts = Encoding.Latin1.GetString(fields).Split('\0');
        var author = repository.Git.With(
            new()
            {
                ["GIT_AUTHOR_NAME"] = Utf8(parts[0]),
                ["GIT_AUTHOR_EMAIL"] = Utf8(parts[1]),
                ["GIT_AUTHOR_DATE"] = "@" + parts[2],
            }
        );
        var reworded = Write(author, tip, tip.Parents, WithTrailer(Encoding.Latin1.GetBytes(parts[3]), trailer), IsSigned(tip));
        foreach (var notes in repository.Git.Run(["for-each-ref", "--format=%(refname)", "refs/notes"], null).Lines)
        {
            if (repository.Git.Find("notes", "--ref", notes, "list", tip.Id) is not null)
            {
                repository.Git.Run("notes", "--ref", notes, "copy", "--force", tip.Id, reworded);
            }
        }

        return Move(refName, tip.Id, reworded);

        static string Utf8(string bytes) => Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(bytes));
    }

    /// <summary>Adds an empty commit that carries the trailer.</summary>
    public string Append(string refName, Commit tip, Trailer trailer) =>
        Move(
            refName,
            tip.Id,
            Write(repository.Git, tip, [tip.Id], WithTrailer("Record a Pushback verification\n"u8.ToArray(), trailer), sign: false)
        );

    /// <summary>The message with this trailer in place of any older ones. All other bytes are kept.</summary>
    /// <param name="commentCharacter">Given for a message that is still being edited, where comments and a diff may follow.</param>
    public byte[] WithTrailer(byte[] message, Trailer trailer, string? commentCharacter = null)
    {
        var kept =
            string.Join('\n', Encoding.Latin1.GetString(message).Split('\n').Where(line => !Trailer.IsOurLine(line))).TrimEnd('\n') + "\n";
        string[] command =
        [
            "-c",
            "core.commentChar=" + (commentCharacter ?? "\u0001"),
            "interpret-trailers",
            "--no-divider",
            "--if-exists=add",
            .. trailer.Lines().Select(line => "--trailer=" + line),
        ];
        return repository.Isolated.Run(command, Encoding.Latin1.GetBytes(kept)).Bytes;
    }

    private bool IsSigned(Commit commit) =>
        Encoding.Latin1.GetString(repository.Objects.Read(commit.Id)).Split("\n\n", 2)[0].Contains("\ngpgsig", StringComparison.Ordinal);

    private string Write(GitProgram git, Commit tip, IEnumerable<string> parents, byte[] message, bool sign)
    {
        // commit-tree does not read commit.gpgSign itself.
        sign |= repository.Git.Find("config", "--type=bool", "--get", "commit.gpgSign") == "true";
        string[] command =
        [
            "-c",
            "i18n.commitEncoding=UTF-8",
            "commit-tree",
            sign ? "--gpg-sign" : "--no-gpg-sign",
            .. parents.SelectMany(parent => new[] { "-p", parent }),
            tip.Tree,
        ];
        var result = git.TryRun(command, message);
        return result.Succeeded
            ? result.Text
            : throw new PushbackException(
                $"git could not write{(sign ? " and sign" : "")} the commit: {result.Error}",
                sign ? "Unlock your signing key." : "Mend what git reports."
            );
    }

    private string Move(string refName, string from, string to)
    {
        new Journal(repository).Apply($"verify: trailer on {RefName.Short(refName)}", [], RefMove.Plan(repository, refName, from, to));
        return to;
    }
}
