using System.CommandLine;
using Pushback.Cli.Reports;
using Pushback.Core;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Text;
using Pushback.Examination.Conversation;
using Pushback.Examination.Providers;
using Pushback.Setup.Doctor;

namespace Pushback.Cli.Commands;

internal sealed class DoctorCommand : Command
{
    public DoctorCommand(Streams streams)
        : base(
            "doctor",
            "Check git, the policy, the hooks, the workflow and the examiner, and print the fix for each fault. It exits with 1 if there is one."
        ) => SetAction(_ => Run(streams));

    private static int Run(Streams streams)
    {
        using var repository = Repository.Open(Environment.CurrentDirectory);
        var checkup = new Checkup(repository);
        List<Finding> findings = [.. checkup.Run(), .. Checkup.Guarded("examiner", () => Examiner(checkup.Policy))];
        streams.Say(
            Wording.Columns([
                .. findings.Select(finding => new[] { finding.IsFault ? "FAULT" : "ok", finding.Topic, SafeText.Line(finding.Detail) }),
            ])
        );
        return findings.Exists(finding => finding.IsFault) ? ExitCode.Blocked : ExitCode.Fine;
    }

    // Only the settings are looked at: nothing is sent.
    private static IEnumerable<(bool, string)> Examiner(TeamPolicy policy)
    {
        var settings = UserSettings.Load();
        var provider = Provider.From(settings);
        if (provider is not null || !policy.Examiners.Contains(ExaminerKind.Agent))
        {
            ExaminerChoice.Require(policy, ExaminerChoice.KindOf(settings));
        }

        var found = settings.Provider is null ? Provider.Detect() : [];
        var chosen =
            provider is not null
                ? $"{provider.Name}{(provider.Model is null ? "" : $", model {provider.Model}")}, at {provider.Destination}"
            : !policy.Examiners.Contains(ExaminerKind.Offline) ? "your coding agent; the policy does not accept the offline examiner"
            : found.Count > 0 ? $"offline until you choose; `{ThisTool.Command} verify` will offer {string.Join(", ", found)}"
            : "offline";
        return [(false, chosen), .. settings.Warnings.Select(warning => (true, warning))];
    }
}
