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

/// <summary>What <c>doctor</c> checks about a repository.</summary>
internal sealed class Checkup(Repository repository)
{
    /// <summary>The policy in force; the defaults until it has been read.</summary>
    public TeamPolicy Policy { get; private set; } = new();

    /// <summary>Runs one check, and turns its failure into a finding so that the others still run.</summary>
    public static List<Finding> Guarded(string topic, Func<IEnumerable<Finding>> check)
    {
        try
        {
            return [.. check().Select(finding => finding with { Topic = topic })];
        }
        catch (PushbackException fault)
        {
            return [Finding.Fault($"{fault.Message} {fault.Hint}") with { Topic = topic }];
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return [Finding.Fault($"{fault.Message} Check the file's permissions.") with { Topic = topic }];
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

    private IEnumerable<Finding> Git()
    {
        var printed = repository.Git.Run("version");
        if (GitVersion.Fault(printed) is { } fault)
        {
            throw fault;
        }

        return [Finding.Fine(GitVersion.NumberIn(printed))];
    }

    private IEnumerable<Finding> Config()
    {
        Policy = new Gatekeeper(repository).PolicyAt(repository.FindCommit("HEAD"));
        if (PolicyFile.WorkingText(repository) is null && !new SparseCheckout(repository).Hides(TeamPolicy.FilePath))
        {
            return [Finding.Fault($"There is no {TeamPolicy.FilePath}. Run `{ThisTool.Command} setup`.")];
        }

        return Policy.Warnings.Select(Finding.Fault).DefaultIfEmpty(Finding.Fine(TeamPolicy.FilePath));
    }

    private IEnumerable<Finding> Hooks()
    {
        var health = new HookHealth(repository);
        foreach (var hook in HookScript.HooksFor(Policy))
        {
            var through = health.ManagerOf(hook) is { } manager ? $" through {manager}" : "";
            var fault = health.Fault(hook) ?? health.Renewal(hook);
            yield return fault is null ? Finding.Fine($"{hook} runs the gate{through}") : Finding.Fault(fault);
        }

        if (ToolNote.Read(repository) is null && ProgramPath.Find(ThisTool.ProgramName) is null)
        {
            yield return Finding.Fault($"The hook may not find this tool, which is not on PATH. Run `{ThisTool.Command} install`.");
        }

        if (PolicySource.IsSwitchedOn(Policy.OverrideVariable))
        {
            yield return Finding.Fault($"{Policy.OverrideVariable} is set, so everything gets through. Unset it.");
        }
    }

    private IEnumerable<Finding> Signing()
    {
        if (!Policy.RequireSignature)
        {
            return [];
        }

        var enroll = $"Run `{ThisTool.Command} enroll`";
        if (SigningKey.Find(repository) is not { } key)
        {
            return [Finding.Fault($"The policy requires signatures, and you have no SSH key set. {enroll}.")];
        }

        var listed = DefaultBranch.Find(repository) is { } branch ? AllowedSigners.InCommit(repository, branch.Commit) : null;
        if (listed?.Mentions(key.PublicKey()) != true)
        {
            return [Finding.Fault($"Your key is not in the default branch's {AllowedSigners.FilePath}. {enroll}, and have that merged.")];
        }

        return [Finding.Fine("your key is enrolled")];
    }
}
