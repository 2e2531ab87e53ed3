using Pushback.Examination.Privacy;

namespace Pushback.Tests.Briefing;

public sealed class RedactorTests
{
    private const string Secret = "Zq7hunter2Xw";

    /// <summary>Ways to write a secret. "§" stands for it.</summary>
    public static TheoryData<string> Shapes =>
        [
            "password = \"§\"",
            "  \"apiKey\": \"§\",",
            "{\\\"password\\\": \\\"§\\\"}",
            "export DB_PASSWORD=§",
            "client_secret: §",
            "password: correct horse §",
            "Server=db;User Id=sa;Password=§;",
            "postgres://app:§@db/shop",
            "curl -u admin:§ localhost",
            "deploy --token §",
            "Authorization: Bearer §",
            "<add key=\"ApiToken\" value=\"§\" />",
            "<Password>§</Password>",
            "const url = 'ghp_§aaaaaaaaaaaaaaaaaaaaaaaa'",
            "const API_KEY: &'static str = \"§\";",
            "var dbPass string = `§`",
            "#define WIFI_PASSWORD \"§\"",
            "static const char password[] = \"§\";",
            "os.getenv('SECRET_KEY', '§')",
            "password = SecretStr(\"§\")",
            "log(\"token:\" , password=\"§\")",
            "SECRET_KEY = 'first half' + '§'",
            "SECRET_KEY = 'it\\'s §'",
            "SECRET_KEY = 'no closing quote §",
            "SECRET_KEY = (\n    'first half'\n    '§'\n)",
            "SECRET_KEY = \"\"\"\none line\nand § (another)\n\"\"\"",
            "token = <<~TEXT\n  one line\n  and §\nTEXT",
            "password: |\n  one line\n\n  and §",
            "- name: DB_PASSWORD\n  value: §",
            "-----BEGIN PRIVATE KEY-----\n§\n-----END PRIVATE KEY-----",
            "-----BEGIN RSA PRIVATE KEY-----\nProc-Type: 4,ENCRYPTED\n\n§\nAAAABBBB\nCCCC",
            "pem = \"-----BEGIN PRIVATE KEY-----\\n§\\n-----END PRIVATE KEY-----\"",
            "Rotate the password to §",
            "the api key is §",
            "const pass = process.env.DB_PASSWORD || '§';",
            "var given = settings[\"ApiKey\"] ?? \"§\";",
            "given = os.getenv('DB_PASSWORD') or '§'",
            "{ password: §, user: app }",
            "<wsse:Password Type=\"text\">§</wsse:Password>",
            "<Password><![CDATA[§]]></Password>",
            "authorization: bearer §",
            "curl --user=admin:§ localhost",
        ];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_secret_is_redacted_and_every_line_is_kept(string shape)
    {
        var safe = Redacted.Of(shape.Replace("§", Secret, StringComparison.Ordinal)).Text;

        Assert.DoesNotContain(Secret, safe, StringComparison.Ordinal);
        Assert.Equal(shape.Count('\n'), safe.Count('\n'));
    }

    [Theory]
    [InlineData("POSTGRES_PASSWORD: mysecretpassword")]
    [InlineData("JWT_SECRET=supersecret")]
    public void A_value_that_only_ends_like_a_name_is_redacted(string line) =>
        Assert.EndsWith(Redactor.Mark, Redactor.Line(line), StringComparison.Ordinal);

    [Theory]
    [InlineData("token = lexer.next_token()")]
    [InlineData("token = next_token")]
    [InlineData("password = dbPassword")]
    [InlineData("if (!token || kind === 'other') {")]
    [InlineData("<Token kind=\"word\" /> and more</p>")]
    [InlineData("token = current;")]
    [InlineData("function login(password: string) {")]
    [InlineData("connect(user=user, password=given)")]
    [InlineData("print(\"password:\" + hint)")]
    [InlineData("if token == expected:")]
    [InlineData("token_count = 'several'")]
    [InlineData("bypass = 'always'")]
    [InlineData("case Token::Comma:")]
    [InlineData("password = getenv(\"DB_PASSWORD_2\")")]
    [InlineData("var secret = Environment.GetEnvironmentVariable(name);")]
    [InlineData("src/Pushback.Examination/Examiners/Offline/OfflineQuestions.cs")]
    [InlineData("password: |\n  [redacted]\nuser: admin")]
    [InlineData("if line == '-----BEGIN PRIVATE KEY-----':\n    a = b + c\n    parse_the_rest(line)")]
    public void Ordinary_code_is_left_alone(string text) => Assert.Equal(text, Redactor.Text(text));
}
