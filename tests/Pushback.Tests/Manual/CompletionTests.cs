namespace Pushback.Tests.Manual;

public sealed class CompletionTests : SandboxTest
{
    [SkippableTheory]
    [InlineData(
        "bash",
        "eval \"$(dotnet pushback completions bash)\"; COMP_WORDS=(dotnet pushback verify --sh); COMP_CWORD=3; _pushback; echo \"${COMPREPLY[@]}\""
    )]
    [InlineData(
        "zsh",
        "compdef() { }; compadd() { print -l -- ${(M)@:#--sh*} }; eval \"$(dotnet pushback completions zsh)\"; words=(dotnet pushback verify --sh); CURRENT=4; _pushback"
    )]
    [InlineData("fish", "dotnet pushback completions fish | source; complete -C 'dotnet pushback verify --sh'")]
    public void An_option_is_completed_in(string shell, string script) =>
        Assert.Equal("--show-prompt", World.Outside.Run(Programs.Need(shell), "-c", script).Succeeds().Output.Trim());

    [SkippableFact]
    public void An_option_is_completed_in_powershell()
    {
        const string Script =
            "Invoke-Expression (dotnet-pushback completions powershell | Out-String); $line = 'dotnet-pushback verify --sh'; "
            + "(TabExpansion2 $line $line.Length).CompletionMatches.CompletionText";

        var run = World
            .Outside.With("POWERSHELL_TELEMETRY_OPTOUT", "1")
            .With("POWERSHELL_UPDATECHECK", "Off")
            .Run(Programs.NeedFromNuGet("pwsh"), "-NoProfile", "-Command", Script);

        Assert.Equal("--show-prompt", run.Succeeds().Output.Trim());
    }
}
