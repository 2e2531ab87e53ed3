using System.CommandLine;
using System.Globalization;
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
    private readonly Streams streams;

    public DoctorCommand(Streams streams)
        : base(
            "doctor",
            "Check git, the policy, the hooks, the workflow and the examiner, and print the fix for each fault. It exits with 1 if there is one."
        )
    {
        this.streams = streams;
        var probe = new Option<bool>("--probe") { Description = "Also make one small call to the chosen model, with none of your code." };
        Add(probe);
        SetAction(parsed => Run(parsed.GetValue(probe)));
    }

    // Only the settings are looked at: nothing is sent.
    private static IEnumerable<Finding> Examiner(TeamPolicy policy)
    {
        var settings = UserSettings.Load();
        var provider = Provider.From(settings);
        if (provider is not null || !policy.Examiners.Contains(ExaminerKind.Agent))
        {
            ExaminerChoice.Require(policy, ExaminerChoice.KindOf(settings));
        }

        var chosen = provider is null ? WithoutModel(policy, settings) : Describe(provider);
        return [Finding.Fine(chosen), .. settings.Warnings.Select(Finding.Fault)];
    }

    private static string Describe(Provider provider)
    {
        var model = provider.Model is null ? "" : $", model {provider.Model}";
        var key = provider.Key is null ? "" : $", with the key in {provider.Key.Source}";
        return $"{provider.Name}{model}, at {provider.Destination}{key}";
    }

    private static string WithoutModel(TeamPolicy policy, UserSettings settings)
    {
        if (!policy.Examiners.Contains(ExaminerKind.Offline))
        {
            return "your coding agent; the policy does not accept the offline examiner";
        }

        if (settings.Provider is null && Provider.Detect() is { Count: > 0 } found)
        {
            return $"offline until you choose; `{ThisTool.Command} verify` will offer {string.Join(", ", found)}";
        }

        return "offline";
    }

    private static async Task<Finding> ProbeAsync(CancellationToken cancel)
    {
        try
        {
            if (Provider.From(UserSettings.Load()) is not { } provider)
            {
                return Finding.Fine("no model is chosen, so nothing was sent");
            }

            var time = await provider.ProbeAsync(cancel);
            var seconds = time.TotalSeconds.ToString("0.0", CultureInfo.InvariantCulture);
            return Finding.Fine($"{provider.Name} answered in {seconds} s");
        }
        catch (ProviderFault fault)
        {
            return Finding.Fault($"{fault.Message.TrimEnd('.')}. {fault.Remedy}.");
        }
        catch (PushbackException fault)
        {
            return Finding.Fault($"{fault.Message} {fault.Hint}");
        }
    }

    private int Run(bool probes)
    {
        using var repository = Repository.Open(Environment.CurrentDirectory);
        var checkup = new Checkup(repository);
        List<Finding> findings = [.. checkup.Run(), .. Checkup.Guarded("examiner", () => Examiner(checkup.Policy))];
        if (!probes)
        {
            return Report(findings);
        }

        return Interruption.Run(async cancel => Report([.. findings, await ProbeAsync(cancel) with { Topic = "probe" }]));
    }

    private int Report(List<Finding> findings)
    {
        var rows = findings.Select(finding => new[] { finding.IsFault ? "FAULT" : "ok", finding.Topic, SafeText.Line(finding.Detail) });
        streams.Say(Wording.Columns([.. rows]));
        return findings.Exists(finding => finding.IsFault) ? ExitCode.Blocked : ExitCode.Fine;
    }
}
