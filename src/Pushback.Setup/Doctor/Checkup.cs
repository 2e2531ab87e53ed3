using Pushback.Core;
using Pushback.Core.Adoption;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Processes;
using Pushback.Core.Signatures;
using Pushback.Setup.Editing;
using Pushback.Setup.Hooks;

namespace Pushback.Setup.Doctor;

/// <param name="Detail">What was found; for a fault, with its fix.</param>
internal sealed record Finding(string Topic, bool IsFault, string Detail);

/// <summary>What <c>doctor</c> checks about a repository.</summary>
internal sealed class Checkup(Repository repository)
{
    /// <summary>The policy in force; the defaults until it has been read.</summary>
    public TeamPolicy Policy { get; private set; } = new();

    /// <summary>Runs one check, and turns its failure into a finding so that the others still run.</summary>
    public static List<Finding> Guarded(string topic, Func<IEnumerable<(bool IsFault, string Detail)>> check)
    {
        try
        {
            return [.. check().Select(result => new Finding(topic, result.IsFault, result.Detail))];
        }
        catch (PushbackException fault)
        {
            return [new Finding(topic, true, $"{fault.Message} {fault.Hint}")];
        }
    }

    public List<Finding> Run() =>
        [
            .. Guarded("git", Git),
            .. Guarded("config", Config),
            .. Guarded("hook", Hooks),
            .. Guarded("workflow", () => WorkflowChecks.Run(repository, Policy)),
            .. Guarded("agents", () => AgentChecks.Run(repository)),
            .. Guarded("signing", Signing),
        ];

    private IEnumerable<(bool, string)> Git()
    {
        var printed = repository.Git.Run("version");
        return GitVersion.Fault(printed) is { } fault ? throw fault : [(false, GitVersion.NumberIn(printed))];
    }

    private IEnumerable<(bool, string)> Config()
    {
        Policy = new Gatekeeper(repository).PolicyAt(repository.FindCommit("HEAD"));
        if (PolicyFile.WorkingText(repository) is null && !new SparseCheckout(repository).Hides(TeamPolicy.FilePath))
        {
            return [(true, $"There is no {TeamPolicy.FilePath}. Run `{ThisTool.Command} setup`.")];
        }

        return Policy.Warnings.Select(warning => (true, warning)).DefaultIfEmpty((false, TeamPolicy.FilePath));
    }

    private IEnumerable<(bool, string)> Hooks()
    {
        var health = new HookHealth(repository);
        foreach (var hook in HookScript.HooksFor(Policy))
        {
            var through = health.ManagerOf(hook) is { } manager ? $" through {manager}" : "";
            yield return (health.Fault(hook) ?? health.Renewal(hook)) is { } fault
                ? (true, fault)
                : (false, $"{hook} runs the gate{through}");
        }

        if (ToolNote.Read(repository) is null && ProgramPath.Find("dotnet-pushback") is null)
        {
            yield return (true, $"The hook may not find this tool, which is not on PATH. Run `{ThisTool.Command} install`.");
        }

        if (PolicySource.IsSwitchedOn(Policy.OverrideVariable))
        {
            yield return (true, $"{Policy.OverrideVariable} is set, so everything gets through. Unset it.");
        }
    }

    private IEnumerable<(bool, string)> Signing()
    {
        if (!Policy.RequireSignature)
        {
            return [];
        }

        var enroll = $"Run `{ThisTool.Command} enroll`";
        if (SigningKey.Find(repository) is not { } key)
        {
            return [(true, $"The policy requires signatures, and you have no SSH key set. {enroll}.")];
        }

        var listed = DefaultBranch.Find(repository) is { } branch ? AllowedSigners.InCommit(repository, branch.Commit) : null;
        if (listed?.Mentions(key.PublicKey()) != true)
        {
            return [(true, $"Your key is not in the default branch's {AllowedSigners.FilePath}. {enroll}, and have that merged.")];
        }

        return [(false, "your key is enrolled")];
    }
}
