using Microsoft.Extensions.AI;
using Pushback.Core;
using Pushback.Core.Agents;
using Pushback.Core.Processes;

namespace Pushback.Examination.Providers;

/// <summary>The providers that are programs on this machine: a coding agent that the developer is logged in to, or any command.</summary>
internal static class ProgramProviders
{
    public static Provider Agent(UserSettings settings)
    {
        var program = CodingAgent.Programs.Single(program => program.Provider == settings.Provider);
        var path = ProgramPath.Find(program.Executable)
            ?? throw new PushbackException(
                $"{program.Executable} is not on PATH.",
                "Install it and log in, or choose another PUSHBACK_PROVIDER."
            );
        if (settings.Model is { } model)
        {
            program = program with { Arguments = [.. program.Arguments, "--model", model] };
        }

        return new Provider(program.Provider, settings.Model, path, Connect);

        IChatClient Connect()
        {
            // It would go on trying to connect until its time is up.
            if (AgentSandbox.NoNetworkAdvice is not null)
            {
                throw new ProviderException("it cannot reach its model.");
            }

            return new ProgramChatClient(path, program);
        }
    }

    public static Provider Command(UserSettings settings)
    {
        var command = settings.Command
            ?? throw new PushbackException(
                "The command provider has no command to run.",
                "Set PUSHBACK_COMMAND to one that reads a prompt and prints a reply."
            );
        var shell = ShellFor(command);
        return new Provider("command", settings.Model, "your PUSHBACK_COMMAND", () => new ProgramChatClient(shell.Executable, shell));
    }

    private static AgentProgram ShellFor(string command)
    {
        if (!OperatingSystem.IsWindows())
        {
            return new AgentProgram("/bin/sh") { Arguments = ["-c", command] };
        }

        // cmd has quoting rules of its own, so it takes the command from a variable.
        return new AgentProgram(Path.Combine(Environment.SystemDirectory, "cmd.exe"))
        {
            Arguments = ["/d", "/c", "%PUSHBACK_COMMAND%"],
            Variables = { ["PUSHBACK_COMMAND"] = command },
        };
    }
}
