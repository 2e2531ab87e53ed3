using System.Security.Cryptography;
using System.Text;
using Pushback.Core.Git;

namespace Pushback.Core.Receipts;

/// <summary>Reproduces the digest of the npm pushback-cli: the SHA-256 of what <c>git diff base..commit</c> printed.</summary>
internal static class NpmDigest
{
    // That output abbreviates blob ids to a length that depends on the size of the author's clone.
    private const int ShortestAbbreviation = 7;
    private const int LongestAbbreviation = 12;

    public static bool Matches(Repository repository, string baseTree, string tipTree, string digest)
    {
        var hashes = Enumerable
            .Range(ShortestAbbreviation, LongestAbbreviation - ShortestAbbreviation + 1)
            .ToDictionary(length => length, _ => IncrementalHash.CreateHash(HashAlgorithmName.SHA256));
        try
        {
            // The user's git, because the attributes in the checkout shaped the original too.
            using var git = repository.Git.Start(
                "-c",
                "core.quotePath=true",
                "-c",
                "diff.suppressBlankEmpty=false",
                "diff-tree",
                "--patch",
                "--full-index",
                "--find-renames",
                "--indent-heuristic",
                "--no-ext-diff",
                "--no-textconv",
                baseTree,
                tipTree
            );
            Feed(new ByteReader(git.Output), hashes);
            var result = git.Complete();
            if (!result.Succeeded)
            {
                throw GitProgram.Failure("diff-tree", result);
            }

            return hashes.Values.Any(hash => Convert.ToHexStringLower(hash.GetHashAndReset()) == digest);
        }
        finally
        {
            hashes.Values.ToList().ForEach(hash => hash.Dispose());
        }
    }

    private static void Feed(ByteReader reader, Dictionary<int, IncrementalHash> hashes)
    {
        for (var atLineStart = true; !reader.IsAtEnd();)
        {
            if (atLineStart && reader.Peek() == 'i')
            {
                // index <old>..<new> [mode]
                var words = reader.ReadLine().Split(' ');
                var ids = words[1].Split("..");
                foreach (var (length, hash) in hashes)
                {
                    hash.AppendData(
                        Encoding.ASCII.GetBytes(
                            string.Join(' ', [words[0], $"{ids[0][..length]}..{ids[1][..length]}", .. words[2..]]) + "\n"
                        )
                    );
                }

                continue;
            }

            var part = reader.ReadPart((byte)'\n');
            atLineStart = part[^1] == '\n';
            foreach (var hash in hashes.Values)
            {
                hash.AppendData(part);
            }
        }
    }
}
