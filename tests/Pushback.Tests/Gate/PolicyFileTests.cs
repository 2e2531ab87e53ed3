using System.Text;
using System.Text.Json;
using Json.Schema;
using Pushback.Core.Policy;

namespace Pushback.Tests.Gate;

public sealed class PolicyFileTests : SandboxTest
{
    private const string Loose = "{\n  // Größer\n  \"trivial_threshold\": {\"max_lines\": 50,},\n}\n";

    [Fact]
    public void It_is_read_as_people_save_it()
    {
        var dev = World.Plain();
        dev.Commit("a.py");
        Encoding[] encodings =
        [
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
            Encoding.UTF32,
        ];
        string[] texts = [Loose.ReplaceLineEndings("\r\n"), Loose.ReplaceLineEndings("\r").ToUpperInvariant()];

        Assert.All(from encoding in encodings from text in texts select (byte[])[.. encoding.Preamble, .. encoding.GetBytes(text)], bytes =>
        {
            dev.Write(TeamPolicy.FilePath, bytes);
            Assert.Equal("trivial", dev.State());
        });
    }

    [Fact]
    public Task A_fault_names_the_file_and_line()
    {
        var dev = World.Plain();
        byte[][] files =
        [
            "{\n  \"triggers\": \"push\"\n}"u8.ToArray(),
            "{\n\n  \"triggers\": [push]\n}"u8.ToArray(),
            [],
            Encoding.Latin1.GetBytes(Loose),
            """{"trivial_threshold": {"max_line": 3}}"""u8.ToArray(),
            """{"examiners": []}"""u8.ToArray(),
            """{"version": 2}"""u8.ToArray(),
        ];

        return Snapshot(
            string.Join(
                '\n',
                files.Select(bytes =>
                {
                    dev.Write(TeamPolicy.FilePath, bytes);
                    return dev.Tool("status");
                })
            )
        );
    }

    [Fact]
    public void A_broken_policy_blocks_and_names_the_override()
    {
        var dev = World.Gated().Branch();
        dev.Commit("a.py", "one\n");
        dev.Write(TeamPolicy.FilePath, "{");

        dev.Blocked().Says("config.json:1").Says("PUSHBACK_OVERRIDE=1");
        dev.With("PUSHBACK_OVERRIDE", "1").Passes();
    }

    [Fact]
    public void The_schema_has_the_keys_that_are_read_and_accepts_the_files_that_we_ship()
    {
        var text = Checkout.Read("src/Pushback.Core/Policy/config.schema.json");
        var schema = JsonSchema.FromText(text);
        string[] shipped = ["src/Pushback.Core/Adoption/default-config.json", "skill/references/config.json", ".pushback/config.json"];

        Assert.Equal(
            PolicyFile.Keys.Order(),
            JsonElement.Parse(text).GetProperty("properties").EnumerateObject().Select(key => key.Name).Order()
        );
        Assert.All(shipped, file => Assert.True(schema.Evaluate(JsonElement.Parse(Checkout.Read(file))).IsValid, file));
        Assert.False(schema.Evaluate(JsonElement.Parse("""{"triggers": ["merge"]}""")).IsValid);
    }

    [Theory]
    [InlineData("*.lock", "*.generated.*", "vendor")]
    [InlineData("/top.lock", "docs/", "src/**/gen_?.cs")]
    [InlineData("*.lock", "!keep.lock", "src/*.cs", "[a-c].txt")]
    [InlineData("vendor/**", "**/deep", "docs/*.md")]
    public void Patterns_match_as_git_matches_them(params string[] patterns)
    {
        string[] paths =
        [
            "top.lock",
            "sub/top.lock",
            "keep.lock",
            "x.lock/inner",
            "X.LOCK",
            "a.generated.cs",
            "generated.cs",
            "vendor/a/b.go",
            "my/vendor/c.go",
            "vendors/d.go",
            "docs/a.md",
            "docs/sub/a.md",
            "src/docs/a.md",
            "src/gen_a.cs",
            "src/x/deep/gen_b.cs",
            "src/gen_ab.cs",
            "lib/src/gen_a.cs",
            "b.txt",
            "d.txt",
            "sub/docs",
        ];
        var dev = World.Unpublished();
        dev.Write(".git/info/exclude", string.Join('\n', patterns));

        var ignored = dev.Git(["-c", "core.ignoreCase=false", "check-ignore", "--no-index", .. paths]).Split('\n');

        Assert.Equal(ignored, paths.Where(new PathPatterns(patterns).Matches));
    }
}
