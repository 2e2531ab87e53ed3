using Pushback.Examination.Syntax;

namespace Pushback.Tests.Display;

public sealed class TokenizerTests
{
    private static readonly TimeSpan Ample = TimeSpan.FromMinutes(1);

    [Theory]
    [InlineData("lib/proxy.rb", "class Proxy", "entity.name.type", "Proxy")]
    [InlineData("main.c", "int reboot(void) {", "entity.name.function", "reboot")]
    [InlineData("main.go", "func reboot() {", "entity.name.function", "reboot")]
    [InlineData("index.php", "<?php function reboot() {", "entity.name.function", "reboot")]
    [InlineData("mailer.py", "x = 'é😀' + str(12)", "constant.numeric", "12")]
    [InlineData("deploy/Dockerfile", "FROM scratch", "keyword", "FROM")]
    [InlineData("ci.yml", "jobs: 12", "entity.name.tag", "jobs")]
    public void A_grammar_is_found_by_the_file_name(string path, string line, string kind, string expected)
    {
        var tokens = Tokenizer.Read(path, [line], Ample).Single();

        var texts = tokens.Where(token => IsIn(token, kind)).Select(token => line.Substring(token.Start, token.Length));
        Assert.Equal(expected, string.Concat(texts));
    }

    [Fact]
    public void A_comment_goes_on_over_lines_and_past_one_that_is_too_long()
    {
        var tokens = Tokenizer.Read("main.go", ["/* one", new string('x', 5000), "func two() */", "func three()"], Ample);

        Assert.Empty(tokens[1]);
        Assert.True(IsIn(tokens[2][0], "comment"));
        Assert.False(IsIn(tokens[3][0], "comment"));
    }

    [Theory]
    [InlineData("notes.unknown", 60)]
    [InlineData("main.go", 0)]
    public void Without_a_grammar_or_time_the_text_stays_plain(string path, int seconds) =>
        Assert.Equal([0, 0], Tokenizer.Read(path, ["func a()", "func b()"], TimeSpan.FromSeconds(seconds)).Select(line => line.Count));

    private static bool IsIn(Token token, string kind) => token.Scopes.Any(scope => Token.IsKind(scope, kind));
}
