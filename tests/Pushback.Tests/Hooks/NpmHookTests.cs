using Pushback.Setup.Hooks;

namespace Pushback.Tests.Hooks;

/// <summary>Taking over from the npm tool never drops or half-edits a user's script.</summary>
public sealed class NpmHookTests : SandboxTest
{
    private const string Call = "npx pushback-cli check";
    private const string Gone = ": replaced by Pushback";

    [Theory]
    [InlineData($"scan && {Call}", $"scan && {Gone}")]
    [InlineData($"{Call} \"$@\" || exit 1; scan # {Call}", $"{Gone} || exit 1; scan # {Call}")]
    [InlineData($"if ! {Call}; then\n  exit 1\nfi", $"if ! {Gone}; then\n  exit 1\nfi")]
    [InlineData($"case $1 in\n  origin) {Call} ;;\nesac", $"case $1 in\n  origin) {Gone} ;;\nesac")]
    [InlineData($"gate() {{ {Call} >/dev/null 2>&1; }}\ngate", $"gate() {{ {Gone}; }}\ngate")]
    [InlineData("scan &&\n  npx --yes \\\n    pushback-cli@1.2 check\nlint", $"scan &&\n  {Gone}\nlint")]
    [InlineData($"scan\nexec {Call}\nnever", "scan\nexit 0\nnever")]
    [InlineData($"echo \"#1: it's {Call}\"; pnpm exec pushback check", $"echo \"#1: it's {Call}\"; {Gone}")]
    [InlineData(
        "[ ! -f .pushback/hooks/pre-push ] || sh \"$(git rev-parse --show-toplevel)/.pushback/hooks/pre-push\" \"$@\"",
        $"[ ! -f .pushback/hooks/pre-push ] || {Gone}"
    )]
    [InlineData($"cat <<'END'\nit's here\nEND\nCI=1 {Call}\r\n", $"cat <<'END'\nit's here\nEND\n{Gone}\r\n")]
    public void Only_the_call_is_replaced(string script, string expected)
    {
        Assert.Equal(expected, NpmHook.Disable(script));
        Assert.Null(NpmHook.LeftToDo("hook", expected));
        World.Outside.Run("sh", "-n", World.Outside.Write("edited", expected)).Succeeds();
    }

    [Theory]
    [InlineData($"scan\nreport=$({Call})", 2)]
    [InlineData($"{Call} | tee log", 1)]
    [InlineData($"{Call} >log", 1)]
    [InlineData($"{Call} & scan", 1)]
    [InlineData($"{Call} \"$(scan)\"", 1)]
    [InlineData($"sh -c 'scan && {Call}'", 1)]
    [InlineData($"with-env {Call}", 1)]
    [InlineData($"sh <<END\n{Call}\nEND", 2)]
    [InlineData("tool='npx pushback-cli'\n$tool check", 1)]
    [InlineData($"{Call}\nscan | {Call}", 1)]
    [InlineData($"{Call}\necho 'never closed", 1)]
    [InlineData("#!/usr/bin/env python3\nrun(['npx', 'pushback-cli', 'check'])", 2)]
    public void A_script_in_doubt_is_left_whole_and_its_line_is_named(string script, int line)
    {
        Assert.Equal(script, NpmHook.Disable(script));
        Assert.False(NpmHook.IsAll(script));
        Assert.StartsWith($"hook:{line} still calls", NpmHook.LeftToDo("hook", script), StringComparison.Ordinal);
    }

    [Fact]
    public void A_line_that_version_1_commented_out_is_pointed_at()
    {
        Assert.Null(NpmHook.LeftToDo("hook", $": # replaced by Pushback: {Call}\n"));
        Assert.Contains(
            "hook:2 was made a comment",
            NpmHook.LeftToDo("hook", $"\n: # replaced by Pushback: scan && {Call}\n"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Any_mix_of_shell_tokens_is_read_to_its_end_and_loses_no_command()
    {
        string[] tokens =
        [
            Call,
            " scan ",
            "\n",
            ";",
            "&&",
            "|",
            "&",
            "(",
            ")",
            "$(",
            "${",
            "}",
            "'",
            "\"",
            "`",
            "\\",
            "<<",
            "<<<",
            "E",
            "#",
            " ",
            ">",
            "&>",
            "if ",
        ];
        var random = new Random(7);
        for (var round = 0; round < 3000; round++)
        {
            var script = string.Concat(random.GetItems(tokens, random.Next(12)));
            var edited = NpmHook.Disable(script);
            Assert.Equal(script.Replace(Call, "|").Count(c => c == '\''), edited.Replace(Call, "|").Count(c => c == '\''));
            Assert.True(edited == script || !NpmHook.IsCalledIn(edited), script);
        }
    }

    [Fact]
    public void The_users_commands_and_the_hook_behind_the_npm_tool_both_keep_running()
    {
        var dev = World.Plain();
        dev.Script(".git/hooks/pre-push", $"if {Call}; then echo own >>../seen; else exit 1; fi");
        dev.Script(".git/hooks/pre-push.previous", "echo behind >>../seen");

        dev.Adopt().Branch().Passes();

        Assert.Equal("own\nbehind\n", dev.Read("../seen"));
        dev.Tool("uninstall").Succeeds().Says("pre-push.previous stays");
        Assert.Contains("echo own", dev.Read(".git/hooks/pre-push"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_script_in_doubt_keeps_running_and_never_becomes_what_the_npm_tool_runs()
    {
        var dev = World.Plain();
        World.Outside.Script("npm/npx", "[ ! -x .git/hooks/pre-push.previous ] && echo npm");
        World.AddToPath(World.Outside.PathOf("npm"));
        dev.Script(".git/hooks/pre-push", $"{Call} >../seen");

        dev.Tool("setup").Succeeds().Says("pre-push.kept:2 still calls");
        dev.Tool("doctor").Exits(1).Says("pre-push.kept:2 still calls");
        dev.Branch().Passes();

        Assert.Equal("npm\n", dev.Read("../seen"));
    }
}
