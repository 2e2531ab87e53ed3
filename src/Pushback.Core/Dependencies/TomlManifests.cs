using Pushback.Core.Text;
using Tomlyn.Model;

namespace Pushback.Core.Dependencies;

/// <summary>Reads Cargo.toml and pyproject.toml.</summary>
internal static class TomlManifests
{
    public static IEnumerable<Dependency> Cargo(string text)
    {
        var root = Toml.Parse(text);
        object?[] scopes = [root, Toml.At(root, "workspace"), .. Values(Toml.At(root, "target"))];
        string[] sections = ["dependencies", "dev-dependencies", "build-dependencies", "dev_dependencies", "build_dependencies"];
        return scopes
            .SelectMany(scope => sections.Select(section => Toml.At(scope, section)))
            .Concat(Values(Toml.At(root, "patch")))
            .SelectMany(table => Table(Ecosystem.Cargo, table));
    }

    public static IEnumerable<Dependency> PyProject(string text)
    {
        var root = Toml.Parse(text);
        var poetry = Toml.At(root, "tool", "poetry");
        object?[] lists =
        [
            Toml.At(root, "project", "dependencies"),
            Toml.At(root, "build-system", "requires"),
            Toml.At(root, "tool", "uv", "dev-dependencies"),
            .. Values(Toml.At(root, "project", "optional-dependencies")),
            .. Values(Toml.At(root, "dependency-groups")),
            .. Values(Toml.At(root, "tool", "pdm", "dev-dependencies")),
            .. Values(Toml.At(root, "tool", "hatch", "envs")).Select(environment => Toml.At(environment, "dependencies")),
        ];
        object?[] tables =
        [
            Toml.At(poetry, "dependencies"),
            Toml.At(poetry, "dev-dependencies"),
            Toml.At(root, "tool", "uv", "sources"),
            .. Values(Toml.At(poetry, "group")).Select(group => Toml.At(group, "dependencies")),
        ];
        return lists
            .OfType<TomlArray>()
            .SelectMany(list => list.OfType<string>())
            .Select(PythonRequirements.Parse)
            .OfType<Dependency>()
            .Concat(
                tables
                    .SelectMany(table => Table(Ecosystem.PyPI, table))
                    .Where(dependency => dependency.Name != "python")
                    .Select(dependency => dependency with { Name = PythonRequirements.Normalize(dependency.Name) })
            );
    }

    private static IEnumerable<object> Values(object? table) => (table as TomlTable)?.Values ?? [];

    // name = "1.0", or name = { version = "1.0", git = "…", package = "real-name" }
    private static IEnumerable<Dependency> Table(string ecosystem, object? table) =>
        from entry in table as TomlTable ?? []
        select new Dependency(
            ecosystem,
            Toml.At(entry.Value, "package") as string ?? entry.Key,
            entry.Value as string ?? Toml.At(entry.Value, "version") as string ?? "",
            (Toml.At(entry.Value, "git") ?? Toml.At(entry.Value, "url") ?? Toml.At(entry.Value, "registry")) as string ?? ""
        );
}
