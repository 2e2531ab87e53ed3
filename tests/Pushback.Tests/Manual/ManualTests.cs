using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;
using Pushback.Cli;
using Pushback.Cli.Commands;
using Pushback.Core.Policy;

namespace Pushback.Tests.Manual;

/// <summary>Holds the manual and the skill against the real parser.</summary>
public sealed partial class ManualTests
{
    private static readonly RootCommand Root = CommandTree.Build(new Streams(Stream.Null, TextWriter.Null, TextWriter.Null));

    private static readonly string[] Pages =
    [
        Checkout.PathOf("README.md"),
        Checkout.PathOf("CONTRIBUTING.md"),
        .. new[] { "docs", "skill" }.SelectMany(folder => Directory.GetFiles(Checkout.PathOf(folder), "*.md", SearchOption.AllDirectories)),
    ];

    [Fact]
    public void The_command_reference_is_generated_from_the_parser()
    {
        const string Marker = "<!-- The rest is generated from the parser: see CONTRIBUTING.md. -->\n";
        var page = Checkout.Read("docs/commands.md");
        var expected = page.Split(Marker)[0] + Marker + string.Concat(Root.Subcommands.Select(Section));
        if (Machine.Variable("PUSHBACK_TEST_REWRITE") == "1")
        {
            File.WriteAllText(Checkout.PathOf("docs/commands.md"), page = expected);
        }

        Assert.Equal(expected, page);
    }

    [Fact]
    public void Every_command_that_is_shown_parses()
    {
        var shown = Pages.SelectMany(page => Invocation().Matches(File.ReadAllText(page))).Select(match => match.Groups[1].Value).ToList();

        Assert.Contains("verify --transcript FILE", shown);
        Assert.All(shown, line => Assert.Empty(Root.Parse(line).Errors));
    }

    [Fact]
    public void Every_link_leads_to_a_file() =>
        Assert.All(
            Pages.SelectMany(page =>
                Link().Matches(File.ReadAllText(page)).Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            ),
            target => Assert.True(Path.Exists(target), target)
        );

    [Fact]
    public void Every_key_of_the_policy_is_documented() =>
        Assert.All(PolicyFile.Keys, key => Assert.Contains("`" + key, Checkout.Read("docs/configuration.md"), StringComparison.Ordinal));

    private static string Section(Command command)
    {
        string[] rows =
        [
            .. command.Arguments.Select(argument => $"| `{argument.Name}` | {argument.Description}{Choices(argument)} |"),
            .. command.Options.Select(option =>
                $"| `{$"{option.Name} {option.HelpName}".Trim()}` | {option.Description}{Choices(option)}{Default(option)} |"
            ),
        ];
        var text = new StringBuilder().Append("\n## ").Append(command.Name).Append("\n\n").Append(command.Description).Append('\n');
        return (
            rows.Length == 0 ? text : text.Append("\n| Argument | Meaning |\n|---|---|\n").AppendJoin('\n', rows).Append('\n')
        ).ToString();

        static string Choices(Symbol symbol) =>
            symbol is not Option<bool>
            && symbol.GetCompletions(System.CommandLine.Completions.CompletionContext.Empty).Select(item => $"`{item.Label}`").ToList()
                is { Count: > 0 } all
                ? $" One of {string.Join(", ", all)}."
                : "";

        static string Default(Option option) =>
            option.HasDefaultValue && option.GetDefaultValue() is { } value and not false
                ? $" The default is {$"{value}".ToLowerInvariant()}."
                : "";
    }

    [GeneratedRegex(@"dotnet[ -]pushback ([a-z][^`\n|)#\\]*?) *(?=[`\n|)#\\])")]
    private static partial Regex Invocation();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)")]
    private static partial Regex Link();
}
