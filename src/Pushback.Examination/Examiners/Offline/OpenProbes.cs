using Pushback.Core.Changes;
using Pushback.Examination.Briefing;
using Pushback.Examination.Trees;
using static Pushback.Examination.Examiners.Offline.Mention;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Questions with no fact to check, one for each area.</summary>
internal static class OpenProbes
{
    /// <summary>The best first.</summary>
    public static List<Probe> About(ChangeBriefing briefing, Passage? heart)
    {
        var file = heart?.File ?? briefing.Files[0];
        var place = heart?.Place ?? briefing.Hunks.FirstOrDefault(hunk => hunk.File == file)?.Place ?? new Place(file.Path, 1);
        var where = heart?.Where ?? File(file.Path);
        var risk =
            heart?.IsText == true
                ? Asking(Area.Tradeoffs, $"Which claim in the text of {where} most needs to be right?", "How did you check it?")
                : Asking(Area.Tradeoffs, $"What could stop working because of the change to {where}?", "How did you check?");
        var intent = file switch
        {
            { Status: FileStatus.Deleted } => Asking(Area.Intent, $"What was {File(file.Path)} for?", "Why is it no longer needed?"),
            { Status: FileStatus.Renamed } => Asking(
                Area.Intent,
                $"You moved {Code(file.OldPath, 120)} to {Code(file.Path, 120)}.",
                "Why there?"
            ),
            { IsSubmodule: true } => Asking(
                Area.Intent,
                $"The submodule {where} points at another commit now.",
                "What does that bring in, and why?"
            ),
            { IsBinary: true } => Asking(
                Area.Intent,
                $"{where} is binary, so no reviewer can read it.",
                "What is in it, and where did it come from?"
            ),
            _ => Asking(Area.Intent, $"What did you change in {where}?", "What made that necessary?"),
        };
        return [risk, Asking(Area.Integration, $"What else depends on {where}?", "What will it notice?"), intent];

        Probe Asking(Area area, string ask, string rest) => Probe.Open(area, place, ask, rest);
    }
}
