using System.Text;

namespace Pushback.Core.Policy;

/// <summary>
/// One wildcard pattern, matched against a whole path byte by byte as git does: <c>*</c>, <c>?</c> and <c>[a-z]</c> stay within
/// a name, and <c>**</c> crosses folders. The time is at most the pattern's length times the path's.
/// </summary>
internal sealed class Glob
{
    private readonly List<Part> parts;

    private Glob(List<Part> parts) => this.parts = parts;

    private enum Kind
    {
        Literal,
        OneOf,
        Star,
        Anything,
        Folders,
    }

    /// <summary>Null for a pattern that cannot be read, such as "[a-".</summary>
    public static Glob? Parse(string pattern)
    {
        var text = Encoding.UTF8.GetBytes(pattern);
        var parts = new List<Part>();
        for (var at = 0; at < text.Length;)
        {
            if (ReadPart(text, ref at) is not { } part)
            {
                return null;
            }

            parts.Add(part);
        }

        return new Glob(parts);
    }

    public bool Matches(string path) => Matches(Encoding.UTF8.GetBytes(path));

    public bool Matches(ReadOnlySpan<byte> path)
    {
        // Most patterns end in a fixed letter, which settles most paths.
        if (parts is [.., { Kind: Kind.Literal } last] && (path.IsEmpty || path[^1] != last.Byte))
        {
            return false;
        }

        // reached[n] says that the parts so far match the first n bytes.
        var reached = new bool[path.Length + 1];
        reached[0] = true;
        foreach (var part in parts)
        {
            Advance(part, path, reached);
        }

        return reached[^1];
    }

    private static void Advance(Part part, ReadOnlySpan<byte> path, bool[] reached)
    {
        if (part.Kind is Kind.Literal or Kind.OneOf)
        {
            for (var n = path.Length; n > 0; n--)
            {
                reached[n] = reached[n - 1] && part.Takes(path[n - 1]);
            }

            reached[0] = false;
            return;
        }

        var wasReached = false;
        for (var n = 1; n <= path.Length; n++)
        {
            wasReached |= reached[n - 1];
            reached[n] |= part.Kind switch
            {
                Kind.Star => reached[n - 1] && path[n - 1] != '/',
                Kind.Folders => wasReached && path[n - 1] == '/',
                _ => wasReached,
            };
        }
    }

    private static Part? ReadPart(byte[] text, ref int at)
    {
        switch (text[at])
        {
            case (byte)'*':
                return ReadStars(text, ref at);
            case (byte)'[':
                return ByteSet.Read(text, ref at) is { } set ? new Part(Kind.OneOf, Set: set) : null;
            case (byte)'?':
                at++;
                return new Part(Kind.OneOf);
            case (byte)'\\':
                at += 2;
                return at <= text.Length ? new Part(Kind.Literal, text[at - 1]) : null;
            default:
                return new Part(Kind.Literal, text[at++]);
        }
    }

    // Two stars cross folders only where they are a whole name.
    private static Part ReadStars(byte[] text, ref int at)
    {
        var start = at;
        while (at < text.Length && text[at] == '*')
        {
            at++;
        }

        var opensName = start == 0 || text[start - 1] == '/';
        if (at - start == 1 || !opensName)
        {
            return new Part(Kind.Star);
        }

        if (at == text.Length)
        {
            return new Part(Kind.Anything);
        }

        if (text[at] != '/')
        {
            return new Part(Kind.Star);
        }

        at++;
        return new Part(Kind.Folders);
    }

    /// <param name="Set">The bytes that a bracket takes; null for "?".</param>
    private sealed record Part(Kind Kind, byte Byte = 0, bool[]? Set = null)
    {
        public bool Takes(byte next) => Kind == Kind.Literal ? next == Byte : next != '/' && (Set is null || Set[next]);
    }
}
