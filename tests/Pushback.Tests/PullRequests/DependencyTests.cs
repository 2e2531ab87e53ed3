using Pushback.Core.Dependencies;
using Pushback.Core.Gate;
using Pushback.Core.Licenses;
using Pushback.Tests.Recording;
using Target = Pushback.Core.Gate.Target;

namespace Pushback.Tests.PullRequests;

public sealed class DependencyTests : SandboxTest
{
    private const string Policy =
        """{"acceptedLicenses": ["MIT"], "acceptedScopes": ["ours"], "manualOverrides": {"odd@^2.0.0": "MIT", "gone@1.0.0": "MIT"}}""";

    [Theory]
    [InlineData("web/package.json", """{"dependencies": {"old": "1.0.0" MORE}}""", ", \"fresh\": \"2.0.0\"")]
    [InlineData(
        "App.csproj",
        """<Project><ItemGroup><PackageReference Include="old" Version="1.0.0" />MORE</ItemGroup></Project>""",
        """<PackageReference Include="fresh" />"""
    )]
    [InlineData(
        "Directory.Packages.props",
        """<Project><PackageVersion Include="old" Version="1.0.0" />MORE</Project>""",
        """<PackageVersion Include="fresh" Version="2" />"""
    )]
    [InlineData("pyproject.toml", "[project]\ndependencies = [\"old>=1.0.0\"MORE]\n", ", \"fresh[extra]; python_version > '3'\"")]
    [InlineData("requirements-dev.txt", "old==1.0.0\nMORE", "fresh~=2.0 # why\n")]
    [InlineData("go.mod", "module m\nrequire (\n\told v1.0.0\nMORE)\n", "\tfresh v2.0.0\n")]
    [InlineData("Cargo.toml", "[dependencies]\nold = \"1.0.0\"\nMORE", "[target.'cfg(unix)'.dependencies.fresh]\nversion = \"2\"\n")]
    public void A_new_one_is_asked_about_and_a_version_bump_is_trivial(string manifest, string text, string more)
    {
        var dev = World.Plain();
        dev.Commit(manifest, text.Replace("MORE", "", StringComparison.Ordinal));
        dev.Publish().Branch().Edit(manifest, "1.0.0", "1.1.0");
        Assert.Equal(GateState.Trivial, dev.Pending(new Target()).State);

        dev.Commit(manifest, text.Replace("MORE", more, StringComparison.Ordinal));

        Assert.Contains("`fresh`", dev.Ask().Questions()[0], StringComparison.Ordinal);
        dev.Tool("ci").Exits(1).Says("New dependency: fresh");
    }

    [Theory]
    [InlineData("""{"overrides": {"a": "1.0.1"}}""", "")]
    [InlineData("""{"overrides": {"b": {"a@1": {".": "npm:@s/other@2"}}}}""", "a npm:@s/other")]
    [InlineData("""{"resolutions": {"**/@s/a": "someone/fork#v2"}}""", "@s/a someone/fork")]
    [InlineData("""{"pnpm": {"overrides": {"b>a": "npm:other"}}}""", "a npm:other")]
    public void An_npm_override_counts_when_it_names_another_source(string manifest, string identity) =>
        Assert.Equal(identity, string.Concat(NpmManifest.Read(manifest).Select(dependency => dependency.Identity)));

    [Fact]
    public void A_manifest_with_half_a_character_is_not_trivial()
    {
        var dev = World.Gated();
        dev.Commit("package.json", """{"dependencies": {"\ud800": "1"}}""");

        Assert.Equal(GateState.Blocked, dev.Pending(new Target()).State);
    }

    [Fact]
    public void An_alias_has_the_licence_of_the_real_package()
    {
        var dev = World.Gated().Configure("""{"licenses": {"acceptedLicenses": ["MIT"]}}""").Branch();
        dev.Write("package-lock.json", """{"packages": {"node_modules/a": {"name": "real", "version": "1.0.0", "license": "MIT"}}}""");
        dev.Commit("package.json", """{"dependencies": {"a": "npm:real@^1.0.0"}}""");

        Assert.Equal("real@1.0.0", Assert.Single(dev.Check().Licenses!.Findings).Package.Label);
    }

    [Fact]
    public void An_expression_with_millions_of_alternatives_is_left_unknown() =>
        Assert.Null(Spdx.IsAccepted(string.Join(" AND ", Enumerable.Repeat("(A OR B)", 23)), ["MIT"]));

    [Theory]
    [InlineData("mit", true)]
    [InlineData("(MIT OR GPL-3.0)", true)]
    [InlineData("MIT AND GPL-3.0", false)]
    [InlineData("(MIT OR GPL-2.0+) AND Apache-2.0", true)]
    [InlineData("GPL-2.0-only WITH Classpath-exception-2.0", true)]
    [InlineData("GPL-2.0-only", false)]
    [InlineData("Apache-2.0 WITH LLVM-exception", false)]
    [InlineData("SEE LICENSE IN file", null)]
    public void An_expression_is_held_against_the_accepted_ones(string license, bool? isAccepted) =>
        Assert.Equal(isAccepted, Spdx.IsAccepted(license, ["MIT", "Apache-2.0", "GPL-2.0-only WITH Classpath-exception-2.0"]));

    [Theory]
    [InlineData("yarn.lock", "\"@s/a@^1.0.0\", \"@s/a@^1.1.0\":\n  version \"1.2.0\"\n")]
    [InlineData("yarn.lock", "\"@s/a@npm:^1.0.0\":\n  version: 1.2.0\n\n\"app@workspace:.\":\n  version: 0.0.0\n")]
    [InlineData("pnpm-lock.yaml", "packages:\n  '@s/a@1.2.0(b@2.0.0)': {}\n")]
    [InlineData("package-lock.json", """{"dependencies": {"@s/a": {"version": "1.2.0"}}}""")]
    public void A_lock_file_is_read(string name, string text) =>
        Assert.Equal("@s/a@1.2.0", Assert.Single(LockFiles.Read(name, text)).Label);

    [Fact]
    public Task Licences_come_from_lock_files_and_restored_packages()
    {
        var dev = World.Plain();
        dev.Write(".licensechecker.json", Policy);
        dev.Configure("""{"licenses": true}""")
            .Branch()
            .Write(
                "package-lock.json",
                """
                {"packages": {"": {}, "node_modules/fine": {"version": "1.0.0", "license": "MIT"}, "node_modules/@ours/kit": {"version": "1.0.0"},
                  "node_modules/fine/node_modules/viral": {"version": "3.0.0", "license": "GPL-3.0"}, "node_modules/odd": {"version": "2.1.0"},
                  "node_modules/restored": {"version": "1.0.0"}, "node_modules/mystery": {"version": "0.1.0"}}}
                """
            );
        dev.Commit("packages.lock.json", """{"dependencies": {"net10.0": {"Deep.Lib": {"type": "Transitive", "resolved": "4.0.0"}}}}""");
        dev.Write("node_modules/restored/package.json", """{"version": "1.0.0", "license": "MIT"}""");
        World.Outside.Write(
            "packages/deep.lib/4.0.0/deep.lib.nuspec",
            """<package><metadata><license type="expression">AGPL-3.0-only</license></metadata></package>"""
        );

        return Snapshot(dev.With("NUGET_PACKAGES", World.Outside.PathOf("packages")).Tool("ci").Exits(1));
    }

    [Fact]
    public void Licences_are_not_checked_unless_the_policy_says_so()
    {
        var dev = World.Plain();
        dev.Commit(".licensechecker.json", Policy);
        dev.Publish()
            .Branch()
            .Commit("package-lock.json", """{"packages": {"node_modules/viral": {"version": "3.0.0", "license": "GPL-3.0"}}}""");

        dev.Tool("ci").Succeeds();
    }
}
