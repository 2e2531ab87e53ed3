namespace Pushback.Core.Git;

/// <summary>Diffs pairs of trees through one <c>git diff-tree</c>. The options are part of the digest's format.</summary>
internal sealed class TreeDiff(Repository repository) : IDisposable
{
    /// <summary>Git copies a line that is not an object id to its output, which marks where an answer ends.</summary>
    public const char EndMark = '#';

    private static readonly string[] Common =
    [
        // A larger file counts as binary, so git never has to compare it line by line.
        "-c",
        LargeBlobs.Threshold,
        "diff-tree",
        "--stdin",
        "-r",
        "-z",
        "--no-abbrev",
        "--no-ext-diff",
        "--no-textconv",
        "--ignore-submodules=none",
        "--find-renames=50%",
        "-l1000",
        "--diff-algorithm=myers",
        "--indent-heuristic",
    ];

    private readonly GitServer patches = new(LargeBlobs.Refusing(repository), "diff-tree", [.. Common, "--raw", "--patch", "--unified=3"]);
    private readonly GitServer counts = new(
        LargeBlobs.Refusing(repository),
        "diff-tree",
        [.. Common, "--numstat", "--ignore-space-at-eol"]
    );

    /// <summary>Hands over the raw entries followed by the patch. <paramref name="read"/> may be called again after a failure.</summary>
    public T Patch<T>(string baseTree, string tipTree, Func<ByteReader, T> read) => Ask(patches, baseTree, tipTree, read);

    /// <summary>Changed lines by path, not counting line endings and trailing spaces.</summary>
    public Dictionary<string, long> CountIgnoringLineEnds(string baseTree, string tipTree) => Ask(counts, baseTree, tipTree, reader =>
        {
            var lines = new Dictionary<string, long>();
            while (reader.Peek() != EndMark)
            {
                var fields = Field().Split('\t', 3);
                var path = fields[2];
                if (path.Length == 0)
                {
                    // A rename: the old path, then the new.
                    Field();
                    path = Field();
                }

                lines[path] = lines.GetValueOrDefault(path) + Number(fields[0]) + Number(fields[1]);
            }

            return lines;

            string Field() => TreePath.Decode(reader.ReadField(0));
            static long Number(string text) => long.TryParse(text, out var number) ? number : 0;
        });

    public void Dispose()
    {
        patches.Dispose();
        counts.Dispose();
    }

    private T Ask<T>(GitServer server, string baseTree, string tipTree, Func<ByteReader, T> read)
    {
        var pair = baseTree + " " + tipTree;
        try
        {
            return Request();
        }
        catch (PushbackException) when (repository.IsPartial)
        {
            // The isolated git cannot fetch. The user's git gets the missing blobs in one request.
            repository.Git.Run("diff-tree", "-r", "--shortstat", "--no-ext-diff", "--no-textconv", baseTree, tipTree);
            return Request();
        }

        T Request()
        {
            try
            {
                return server.Ask($"{pair}\n{EndMark}\n", Answer);
            }
            catch (PushbackException fault) when (LargeBlobs.IsRefusal(fault))
            {
                using var spared = server.On(LargeBlobs.WithStandIns(repository, baseTree, tipTree));
                return spared.Ask($"{pair}\n{EndMark}\n", Answer);
            }
        }

        T Answer(ByteReader reader)
        {
            // For a tree that it cannot read git prints nothing, which must not be taken for "no change".
            if (reader.ReadLine() != pair)
            {
                throw new InvalidDataException($"one of the trees {pair} cannot be read.");
            }

            var answer = read(reader);
            reader.ReadLine();
            return answer;
        }
    }
}
