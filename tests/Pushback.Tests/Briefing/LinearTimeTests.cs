using System.Reflection;
using System.Text.RegularExpressions;
using Pushback.Examination.Briefing;
using Pushback.Examination.Privacy;

namespace Pushback.Tests.Briefing;

/// <summary>
/// No text of a user's can hang the tool. Patterns may use only the engine that cannot backtrack, and what is scanned by hand is
/// given texts so long that anything worse than linear would not end.
/// </summary>
public sealed class LinearTimeTests
{
    private const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly string[] SecretPieces = (
        "token¦token_¦password¦key¦api¦_¦-¦.¦1¦12345678¦a¦=¦:¦:=¦,¦(¦[¦<¦>¦</¦\"¦'¦`¦\\¦\\\"¦\"\"\"¦+¦|¦<<A¦;¦://¦@¦?key=¦--token¦sk-¦eyJ¦"
        + " ¦ is ¦ -u ¦Bearer ¦name: ¦-----BEGIN PRIVATE KEY-----¦-----END PRIVATE KEY-----"
    ).Split('¦');

    private static readonly string[] CodePieces = (
        "class¦def¦func¦fun¦function¦struct¦typedef¦namespace¦impl¦template¦operator¦const¦static¦enum¦companion¦object¦create¦table¦"
        + "end¦self¦Name¦name¦A_B¦(¦)¦{¦}¦[¦]¦<¦>¦::¦:¦;¦,¦.¦=¦=>¦@¦#¦~¦*¦&¦?¦\"¦'¦`¦\\¦/*¦*/¦//¦<<A¦\"\"\"¦-¦define¦type¦var¦export¦"
        + "/¦import¦use¦#[test]¦```¦\n¦\n¦\n¦\n  ¦\n    "
    ).Split('¦');

    [Fact]
    public void Every_pattern_uses_the_engine_that_cannot_backtrack()
    {
        var patterns = Patterns().ToList();

        Assert.NotEmpty(patterns);
        Assert.Empty(patterns.Where(each => !each.Value.Options.HasFlag(RegexOptions.NonBacktracking)).Select(each => each.Key));
    }

    [Fact]
    public void No_pattern_is_built_where_reflection_cannot_see_it()
    {
        string[] calls =
        [
            "new Regex(",
            "Regex.IsMatch(",
            "Regex.Match(",
            "Regex.Matches(",
            "Regex.Replace(",
            "Regex.Split(",
            "Regex.Count(",
        ];

        var files = Directory
            .EnumerateFiles(Checkout.PathOf("src"), "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Split(Path.DirectorySeparatorChar).Contains("obj"));

        Assert.DoesNotContain(files, file => calls.Any(File.ReadAllText(file).Contains));
    }

    [Fact]
    public void Patterns_get_through_long_texts_made_of_their_own_pieces()
    {
        var random = new Random(10);
        foreach (var pattern in Patterns().Select(each => each.Value).Where(each => each.Options.HasFlag(RegexOptions.NonBacktracking)))
        {
            string[] pieces =
            [
                .. pattern.ToString().Split(@"\()[]|?*+^$".ToCharArray(), StringSplitOptions.RemoveEmptyEntries),
                " ",
                "a",
                "1",
            ];
            for (var round = 0; round < 5; round++)
            {
                var text = Repeated(string.Concat(random.GetItems(pieces, random.Next(1, 4))), 30_000) + "\0";

                Assert.Equal(pattern.IsMatch(text), pattern.EnumerateMatches(text).MoveNext());
            }
        }
    }

    [Fact]
    public void The_redactor_gets_through_long_lines_and_finds_the_secret_after_them()
    {
        var random = new Random(11);
        var seeded = Enumerable.Range(0, 40).Select(_ => "token" + string.Concat(random.GetItems(SecretPieces, random.Next(1, 4))));
        foreach (var text in seeded.Select(unit => Repeated(unit, 200_000)).Append("token_" + Repeated("1234567890", 1_000_000)))
        {
            Assert.DoesNotContain("Zq7hunter2Xw", Redactor.Line(text + " password = 'Zq7hunter2Xw'"), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void The_redactor_keeps_the_lines_of_any_text()
    {
        var random = new Random(12);
        for (var round = 0; round < 20_000; round++)
        {
            var lines = Enumerable.Range(0, 3).Select(_ => string.Concat(random.GetItems(SecretPieces, random.Next(8)))).ToArray();

            Assert.Equal(3, Redactor.Text(string.Join('\n', lines)).Split('\n').Length);
        }
    }

    [Fact]
    public void Any_text_has_an_outline_that_lies_within_it()
    {
        var random = new Random(13);
        foreach (var extension in "cs ts py go rs rb cpp php swift kt sh lua sql yml md".Split(' '))
        {
            for (var round = 0; round < 300; round++)
            {
                var lines = string.Join(round % 3 == 0 ? "" : " ", random.GetItems(CodePieces, 60)).Split('\n');

                Assert.All(Outline.Of("a." + extension, lines).All, found => Assert.InRange(found.Last, found.First, lines.Length));
            }
        }
    }

    private static string Repeated(string unit, int length) => string.Concat(Enumerable.Repeat(unit, length / unit.Length));

    private static IEnumerable<KeyValuePair<string, Regex>> Patterns()
    {
        // The generator's own classes hold the same patterns again.
        var types = Directory
            .EnumerateFiles(AppContext.BaseDirectory, "*ushback*.dll")
            .Select(file => Path.GetFileNameWithoutExtension(file))
            .Except(["Pushback.Tests", "Pushback.Evaluation"])
            .SelectMany(name => Assembly.Load(name).GetTypes())
            .Where(type => type.Namespace?.StartsWith("Pushback", StringComparison.Ordinal) == true);
        foreach (var type in types)
        {
            foreach (
                var method in type.GetMethods(Statics)
                    .Where(method => method.ReturnType == typeof(Regex) && method.GetParameters().Length == 0)
            )
            {
                yield return new($"{type.Name}.{method.Name}", (Regex)method.Invoke(null, null)!);
            }

            foreach (var field in type.GetFields(Statics).Where(field => field.FieldType == typeof(Regex)))
            {
                if (field.GetValue(null) is Regex pattern)
                {
                    yield return new($"{type.Name}.{field.Name}", pattern);
                }
            }
        }
    }
}
