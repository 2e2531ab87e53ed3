using Pushback.Core;
using Pushback.Core.Policy;
using Pushback.Examination.Examiners;
using Pushback.Examination.Examiners.Model;
using Pushback.Examination.Examiners.Offline;
using Pushback.Examination.Providers;

namespace Pushback.Examination.Conversation;

/// <summary>The developer chooses the examiner; the team's policy says whose verdicts count.</summary>
internal static class ExaminerChoice
{
    public static IExaminer From(UserSettings settings) =>
        Provider.From(settings) is { } provider ? new ModelExaminer(provider) : new OfflineExaminer();

    /// <summary>The examiner for questions that are open: a model cannot judge those that the offline examiner asked.</summary>
    public static IExaminer For(SavedConversation state, IExaminer chosen) =>
        state.Examiner == ExaminerKind.Offline ? new OfflineExaminer() : chosen;

    public static string KindOf(UserSettings settings) =>
        settings.Provider is null or UserSettings.Offline ? ExaminerKind.Offline : ExaminerKind.Model;

    /// <summary>Refuses before a conversation is held that could not count.</summary>
    public static void Require(TeamPolicy policy, string kind)
    {
        if (!policy.Examiners.Contains(kind))
        {
            var ways = policy.Examiners.Select(accepted =>
                accepted switch
                {
                    ExaminerKind.Model => $"set PUSHBACK_PROVIDER to a model and run `{ThisTool.Command} verify`",
                    ExaminerKind.Agent => "have your coding agent hold the conversation with the pushback skill",
                    _ => $"run `{ThisTool.Command} verify` with PUSHBACK_PROVIDER=offline",
                }
            );
            throw new PushbackException(
                $"The team's policy does not accept the {kind} examiner (\"examiners\" in {TeamPolicy.FilePath}).",
                $"Instead, {string.Join(", or ", ways)}."
            );
        }
    }
}
