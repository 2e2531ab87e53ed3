using System.Text;
using Pushback.Core.Git;
using Pushback.Core.Receipts;
using Pushback.Core.Text;
using Pushback.Core.Undo;

namespace Pushback.Core.Verification;

/// <summary>The commit that carries a trailer when the tip has to stay as it is, made as the user's own commits are.</summary>
/// <param name="Warnings">What the user should know about it.</param>
internal sealed record EmptyCommit(string Id, IReadOnlyList<string> Warnings)
{
    private const int HookOutputShown = 2000;

    /// <param name="branch">The commits that the trailer is about.</param>
    public static EmptyCommit Write(Repository repository, CommitWriter writer, Commit tip, IReadOnlyList<Commit> branch, Trailer trailer)
    {
        var conventions = new Conventions(repository, tip, branch, writer.User);
        var message = AcceptedMessage(repository, conventions, trailer);
        if (writer.SignsAlways || (conventions.UserSigns && writer.HasKey))
        {
            return new EmptyCommit(writer.Empty(tip, message, sign: true), []);
        }

        if (!conventions.UserSigns && !Authorship.Of(repository, tip.Id).IsSigned)
        {
            return new EmptyCommit(writer.Empty(tip, message, sign: false), []);
        }

        // The branch is signed, perhaps by somebody else. That is a reason to try, and none to insist.
        if ((conventions.UserSigns || writer.HasKey) && writer.TrySignedEmpty(tip, message) is { } signed)
        {
            return new EmptyCommit(signed, []);
        }

        return new EmptyCommit(
            writer.Empty(tip, message, sign: false),
            ["The branch has signed commits, but git has no key of yours to sign the new one with."]
        );
    }

    // Linters read git's own file for the message whatever they are passed. It may hold the draft of a commit that failed.
    private static byte[] AcceptedMessage(Repository repository, Conventions conventions, Trailer trailer)
    {
        var file = Path.Combine(repository.GitDirectory, "COMMIT_EDITMSG");
        var draft = FileState.At(file);
        var footers = string.Concat(conventions.Footers().Select(line => line + "\n"));
        string? firstRefusal = null;
        try
        {
            foreach (var subject in conventions.Subjects())
            {
                File.WriteAllBytes(file, CommitMessage.WithTrailer(repository, Encoding.UTF8.GetBytes($"{subject}\n\n{footers}"), trailer));
                var hook = UsersHooks.GitFor(repository).TryRun(["hook", "run", "--ignore-missing", "commit-msg", "--", file]);
                if (hook.Succeeded)
                {
                    // The hook may have edited the message. Pushback's own puts in the trailer of whatever is staged.
                    return CommitMessage.WithTrailer(repository, File.ReadAllBytes(file), trailer);
                }

                firstRefusal ??=
                    $"The commit-msg hook refused the empty commit \"{SafeText.Line(subject, 100)}\".\n{Shortened(hook.Error)}";
            }
        }
        finally
        {
            draft.PutAt(file);
        }

        throw new PushbackException(
            firstRefusal!.TrimEnd(),
            $"Choose a message that it accepts with `git config {Conventions.MessageSetting} MESSAGE`."
        );
    }

    private static string Shortened(string output) => output.Length > HookOutputShown ? "…" + output[^HookOutputShown..] : output;
}
