using CsCheck;
using Pushback.Core.Policy;

namespace Pushback.Tests.Gate;

public sealed class PathPatternTests : SandboxTest
{
    // Versions of git differ on a double star that follows other characters, so a segment is one or has none.
    private static readonly Gen<string> Segments = Gen.OneOf(
        "a",
        "b",
        "src",
        "A",
        "a.js",
        "*",
        "*.js",
        "a*",
        "*b*",
        "?",
        "?.js",
        "**",
        "[ab]",
        "[!a]",
        "[a-c].js",
        "[[:upper:]]",
        @"\a",
        @"\*",
        "é",
        "a b"
    );

    private static readonly Gen<string> Patterns = Gen.Select(
        Gen.OneOf("", "", "/", "!", "!/"),
        Segments.Array[1, 3],
        Gen.OneOf("", "", "", "/", " "),
        (start, segments, end) => start + string.Join('/', segments) + end
    );

    private static readonly Gen<string> Paths = Gen.OneOf("a", "b", "c", "A", "src", "a.js", "c.js", "ab", "é", "a b")
        .Array[1, 4]
        .Select(segments => string.Join('/', segments));

    [Fact]
    public void Patterns_match_what_git_ignores()
    {
        World.Outside.Git("init", "-q", "patterns");
        var repository = new Clone(World, Path.Combine(World.Root, "patterns"));
        var random = new PCG(1, 20);
        for (var round = 0; round < 200; round++)
        {
            var patterns = Patterns.Array[1, 3].Generate(random, null, out _);
            var paths = Paths.Array[60].Generate(random, null, out _);
            repository.Write(".gitignore", string.Join('\n', patterns));

            var ignored = repository
                .Typing(string.Join('\0', paths))
                .Run("git", "-c", "core.ignoreCase=false", "check-ignore", "--no-index", "--stdin", "-z")
                .Output.Split('\0');

            var list = new PathPatterns(patterns);
            Assert.All(paths, path =>
                Assert.True(ignored.Contains(path) == list.Matches(path), $"{path} under {string.Join(", ", patterns)}")
            );
        }
    }

    [Fact]
    public void Many_stars_take_no_long_search() =>
        Assert.False(new PathPatterns([string.Concat(Enumerable.Repeat("*a", 200)) + "b"]).Matches(new string('a', 4000)));
}
