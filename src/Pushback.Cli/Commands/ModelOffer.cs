using Pushback.Cli.Reports;
using Pushback.Cli.Terminal;
using Pushback.Core;
using Pushback.Core.Policy;
using Pushback.Examination.Providers;

namespace Pushback.Cli.Commands;

/// <summary>What <c>setup</c> does so that nobody ends up with the offline examiner by accident. Nothing is sent, and only a person chooses.</summary>
internal static class ModelOffer
{
    public static void Make(TeamPolicy policy, Streams streams)
    {
        try
        {
            var settings = UserSettings.Load();
            if (!policy.Examiners.Contains(ExaminerKind.Model) || ModelConsent.ToAsk(settings) is not { } consent)
            {
                return;
            }

            streams.Say();
            if (Streams.HasTerminal)
            {
                Prompts.Examiner(settings);
                return;
            }

            streams.Say($"{consent.Offer} To choose one, run `{ThisTool.Command} setup` or `{ThisTool.Command} verify` in a terminal.");
        }
        catch (PushbackException fault)
        {
            // The repository is set up, whatever is wrong with this user's settings.
            streams.Warn($"no model was chosen. {Faults.Describe(fault)}");
        }
    }
}
