using Pushback.Core;
using Pushback.Core.Gate;
using Pushback.Core.Receipts;
using Pushback.Core.Verification;
using Pushback.Examination.Examiners;

namespace Pushback.Examination.Conversation;

/// <summary>Ends an attempt: a miss is noted for the next one, and a pass is recorded.</summary>
/// <param name="position">Where the change stood when the questions were asked.</param>
internal sealed class Conclusion(Verifier verifier, Target target, Position position, ConversationFile file)
{
    private string Digest => position.Pending.Change!.Digest;

    public Step Miss(List<Exchange> exchanges, Judgement judgement)
    {
        var title = position.Pending.Commits is [var newest, ..] ? newest.Subject : "The staged change";
        file.Update(state =>
        {
            var misses = new Misses(DateTimeOffset.UtcNow, position.Branch, title, [.. state.Misses?.Debrief ?? [], .. judgement.Debrief]);
            var ended = state with { Exchanges = exchanges, Misses = misses };
            return ended.Restarted().Telling(judgement.Debrief.Select(remark => remark.Text));
        });
        return new Step(Outcome.NotYet, Digest, judgement.Review.Count > 0 ? "Not yet. Read these places, then verify again." : "Not yet.")
        {
            Review = judgement.Review,
            Debrief = judgement.Debrief,
            Notes = judgement.Notes,
        };
    }

    public Step Pass(Attestation attestation, List<Exchange> exchanges, Judgement judgement) =>
        verifier.WithGate(gate =>
        {
            var receipt = SaveReceipt(gate, attestation, exchanges, judgement);
            file.Close();
            var now = target.Locate(gate);
            if (now.Pending.Change?.Digest != Digest)
            {
                var again = target.PullRequest is null ? $"{ThisTool.Command} verify" : target.VerifyCommand();
                throw new PushbackException(
                    "Your answers passed and are kept, but the change has moved on since the questions were asked, and what came later is not covered.",
                    $"Run `{again}` again: it asks only about what is new."
                );
            }

            var passed = Verifier.Finish(gate, now, receipt, "Passed.");
            return passed with { Debrief = judgement.Debrief, Notes = [.. judgement.Notes, .. passed.Notes] };
        });

    private Receipt SaveReceipt(Gatekeeper gate, Attestation attestation, List<Exchange> exchanges, Judgement judgement)
    {
        var said = exchanges.ConvertAll(each => new ReceiptExchange(each.Question.Area.Name(), each.Question.Text, each.Answer));
        var receipt = new Recorder(gate).SaveConversation(position, attestation, said);
        List<Remark> debrief = [.. file.State.Misses?.Debrief ?? [], .. judgement.Debrief];
        if (debrief.Count > 0)
        {
            var remarks = debrief.ConvertAll(each => new ReceiptRemark(each.Text, each.Place.Path, each.Place.Line));
            gate.Receipts.Save(receipt with { Debrief = remarks });
        }

        return receipt;
    }
}
