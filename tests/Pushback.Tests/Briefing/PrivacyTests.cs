using Pushback.Examination.Privacy;

namespace Pushback.Tests.Briefing;

public sealed class PrivacyTests : SandboxTest
{
    private const string Secret = "Zq7hunter2Xw";

    [Theory]
    [InlineData("password = \"@\"")]
    [InlineData("  \"apiKey\": \"@\",")]
    [InlineData("export DB_PASSWORD=@")]
    [InlineData("client_secret: @")]
    [InlineData("Server=db;User Id=sa;Password=@;")]
    [InlineData("postgres://app:@@db/shop")]
    [InlineData("Authorization: Bearer @")]
    [InlineData("<add key=\"ApiToken\" value=\"@\" />")]
    [InlineData("const url = 'ghp_@aaaaaaaaaaaaaaaaaaaaaaaa'")]
    [InlineData("- name: DB_PASSWORD\n  value: @")]
    [InlineData("-----BEGIN PRIVATE KEY-----\n@\n-----END PRIVATE KEY-----")]
    [InlineData("Rotate the password to @")]
    public void A_secret_is_redacted(string shape) =>
        Assert.DoesNotContain(Secret, Redactor.Text(string.Join(Secret, shape.Split('@', 2))), StringComparison.Ordinal);

    [Theory]
    [InlineData("token = lexer.next_token()")]
    [InlineData("function login(password: string) {")]
    [InlineData("var secret = Environment.GetEnvironmentVariable(name);")]
    [InlineData("src/Pushback.Examination/Examiners/Offline/OfflineQuestions.cs")]
    public void Ordinary_code_is_left_alone(string line) => Assert.Equal(line, Redactor.Line(line));

    [Fact]
    public void No_part_of_the_prompt_holds_a_secret_or_a_private_file()
    {
        var dev = World.Plain().Configure("""{"private_paths": ["customers/"]}""");
        dev.Write("caller.py", $"connect_db(password='{Secret}caller')\n");
        dev.Write("old.env", $"PLAIN={Secret}renamed\n{Clone.Code("env")}");
        dev.Commit("db.py", $"def connect_db():\n    token = '{Secret}context'\n    password = '{Secret}removed'\n");
        dev.Publish().Write(".env", $"PLAIN={Secret}env\n");
        dev.Write("customers/list.csv", $"{Secret}private\n");
        dev.Git("mv", "old.env", "notes.txt");
        dev.Write("notes.txt", $"PLAIN={Secret}renamed\nmore\n{Clone.Code("env")}");
        dev.Commit(
            "db.py",
            $"def connect_db():\n    token = '{Secret}context'\n    password = '{Secret}added'\n",
            $"Set password={Secret}message"
        );

        var prompt = dev.Tool("verify", "--show-prompt")
            .Succeeds()
            .Says("used at caller.py:1")
            .Says("- .env: private")
            .Says("- customers/list.csv: private");

        Assert.DoesNotContain(Secret, prompt.Said, StringComparison.Ordinal);
    }
}
