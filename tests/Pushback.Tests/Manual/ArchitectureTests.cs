using System.Text.RegularExpressions;

namespace Pushback.Tests.Manual;

/// <summary>Holds the source to the order of folders in docs/architecture.md.</summary>
public sealed partial class ArchitectureTests
{
    private static readonly List<Folder> Listed =
    [
        .. Row().Matches(Checkout.Read("docs/architecture.md")).Select(row => new Folder(row.Groups[1].Value, row.Groups[2].Value)),
    ];

    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Checkout.PathOf("src")).Select(path => Path.GetExtension(path)[1..])];

    [Theory]
    [MemberData(nameof(Projects))]
    public void The_manual_lists_every_folder(string project) =>
        Assert.Equal(
            SourcesOf(project).Select(source => source.Folder).Where(folder => folder.Length > 0).Distinct().Order(),
            Listed.Where(folder => folder.Project == project).Select(folder => folder.Name).Order()
        );

    // By the names of types, since a namespace can be reached without a using directive.
    [Theory]
    [MemberData(nameof(Projects))]
    public void A_folder_uses_only_those_listed_before_it(string project)
    {
        var order = Listed.Where(folder => folder.Project == project).Select(folder => folder.Name).ToList();
        var sources = SourcesOf(project).FindAll(source => source.Folder.Length > 0);
        var homes = sources
            .SelectMany(source => Declaration().Matches(source.Code), (source, type) => (Type: type.Groups[1].Value, source.Folder))
            .ToLookup(each => each.Type, each => each.Folder);

        var backward =
            from source in sources
            from name in Word().Matches(source.Code).Select(word => word.Value).Distinct()
            where
                homes.Contains(name) && homes[name].All(home => order.IndexOf(home) > order.IndexOf(source.Folder) && CanSee(source, home))
            select $"{source.Path} uses {name} from {homes[name].First()}";

        Assert.Empty(backward);
    }

    [Theory]
    [InlineData("Core", "")]
    [InlineData("Setup", "Core")]
    [InlineData("Examination", "Core")]
    [InlineData("Check", "Core")]
    public void A_project_knows_only_the_one_beneath_it(string project, string beneath)
    {
        var references = Reference().Matches(Checkout.Read($"src/Pushback.{project}/Pushback.{project}.csproj"));

        Assert.Equal(beneath, string.Join(' ', references.Select(reference => reference.Groups[1].Value)));
    }

    // Otherwise the word is some member that shares the type's name.
    private static bool CanSee(Source source, string folder) =>
        source.Folder.StartsWith(folder + "/", StringComparison.Ordinal)
        || Regex.IsMatch(source.Code, $@"using Pushback\.\w+\.{folder.Replace('/', '.')};|\b{folder.Split('/')[^1]}\.[A-Z]");

    private static List<Source> SourcesOf(string project)
    {
        var root = Checkout.PathOf("src/Pushback." + project);
        return
        [
            .. from file in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            let path = Path.GetRelativePath(root, file).Replace('\\', '/')
            where path.Split('/')[0] is not ("bin" or "obj")
            select new Source(path, string.Join('/', path.Split('/')[..^1]), CommentOrText().Replace(File.ReadAllText(file), "")),
        ];
    }

    [GeneratedRegex(@"^\| (Core|Setup|Examination|Check|Cli) \| `([\w/]+)` \|", RegexOptions.Multiline)]
    private static partial Regex Row();

    [GeneratedRegex(@"^internal [a-z ]*(?:class|record|struct|enum|interface) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\b[A-Z]\w*")]
    private static partial Regex Word();

    [GeneratedRegex("""^\s*//.*|(?<![$'\\])"[^"\n{]*"(?!')""", RegexOptions.Multiline)]
    private static partial Regex CommentOrText();

    [GeneratedRegex(@"<ProjectReference Include=""[^""]*Pushback\.(\w+)\.csproj")]
    private static partial Regex Reference();

    private sealed record Folder(string Project, string Name);

    private sealed record Source(string Path, string Folder, string Code);
}
