using Pushback.Core.Git;
using Pushback.Core.Text;

namespace Pushback.Core.Gate;

/// <summary>One line of what git tells the pre-push hook.</summary>
/// <param name="LocalRef">As the user typed it, so it may be any revision, spaces included.</param>
internal sealed record RefUpdate(string LocalRef, string LocalId, string RemoteRef, string RemoteId)
{
    /// <summary>Deletions and notes send no change.</summary>
    public bool SendsCommits => !ObjectId.IsZero(LocalId) && !RemoteRef.StartsWith("refs/notes/", StringComparison.Ordinal);

    public Destination Destination => Destination.Of(RemoteRef);

    public static List<RefUpdate> ParseAll(TextReader input)
    {
        var updates = new List<RefUpdate>();
        while (input.ReadLine() is { } line)
        {
            if (line.Trim().Length > 0)
            {
                updates.Add(Parse(line));
            }
        }

        return updates;
    }

    private static RefUpdate Parse(string line)
    {
        // Only spaces and tabs: a ref's name may end in other kinds of white space.
        var words = line.Trim(' ', '\t').Split(' ');
        if (words is [_, .., var localId, var remoteRef, var remoteId] && ObjectId.IsValid(localId) && ObjectId.IsValid(remoteId))
        {
            return new RefUpdate(string.Join(' ', words[..^3]), localId, remoteRef, remoteId);
        }

        throw new PushbackException(
            $"This is not one of git's ref lines: {SafeText.Line(line, 120)}",
            $"`check` is run by the pre-push hook, which must hand on git's input. To look for yourself, run `{ThisTool.Command} status`."
        );
    }
}
