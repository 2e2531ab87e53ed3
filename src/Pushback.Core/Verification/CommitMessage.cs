using System.Text;
using Pushback.Core.Git;
using Pushback.Core.Receipts;

namespace Pushback.Core.Verification;

internal static class CommitMessage
{
    private const string NoComments = "\u0001";

    /// <summary>The message with this trailer in place of any older ones. All other bytes are kept.</summary>
    /// <param name="commentCharacter">Given for a message that is still being edited, where comments and a diff may follow.</param>
    public static byte[] WithTrailer(Repository repository, byte[] message, Trailer trailer, string commentCharacter = NoComments)
    {
        // `git commit --verbose` puts a diff under the scissors, and a line of context in it may look like a trailer.
        var text = Encoding.Latin1.GetString(message);
        var end = EndOfMessage(text, commentCharacter);
        var kept = TrailerText.Without(text[..end]).TrimEnd('\n') + "\n" + text[end..];
        string[] command =
        [
            "-c",
            "core.commentChar=" + commentCharacter,
            "interpret-trailers",
            "--no-divider",
            "--if-exists=add",
            .. trailer.Folded().Select(entry => "--trailer=" + entry),
        ];
        return repository.Isolated.Run(command, Encoding.Latin1.GetBytes(kept)).Bytes;
    }

    /// <summary>Whether anything is left of a message that is being edited, once git has taken out the comments and the diff.</summary>
    public static bool HasText(byte[] message, string commentCharacter)
    {
        var text = Encoding.Latin1.GetString(message);
        return text[..EndOfMessage(text, commentCharacter)]
            .Split('\n')
            .Any(line => line.Trim().Length > 0 && !line.StartsWith(commentCharacter, StringComparison.Ordinal));
    }

    private static int EndOfMessage(string text, string commentCharacter)
    {
        var scissors = text.IndexOf(commentCharacter + " ------------------------ >8", StringComparison.Ordinal);
        return scissors < 0 ? text.Length : scissors;
    }
}
