using Pushback.Core.Changes;
using Pushback.Examination.Briefing;
using Pushback.Examination.Trees;
using static Pushback.Examination.Examiners.Offline.Mention;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Questions for what the other patterns cannot read: prose, code of plain words, and files whose content is not shown.</summary>
internal static class TextProbes
{
    private const int MostLinesQuoted = 40;
    private const int MostLinesAsked = 12;

    public static IEnumerable<Probe> In(Passage passage) => [.. Particulars(passage), .. Lines(passage), .. Quotes(passage)];

    /// <summary>A question about each new line of code that holds a whole thought.</summary>
    public static IEnumerable<Probe> Lines(Passage passage) =>
        from line in passage.Added.Where(IsStatement).Take(MostLinesAsked)
        let ask = $"What does line {line.Place.Line} of {passage.Where} do? Quote its code."
        let why = passage.IsRestyled ? "Does your change make it behave any differently?" : "Why does the change need it?"
        let worth = line.Calls.Count > 0 || Branch.At(line) is not null ? 0.4 : 0.2
        select new Probe(Area.Intent, line.Place, ask, why, "the code of the whole line", line.OperandsIn(line.Source), worth)
        {
            IsLoose = true,
            NeedsAll = true,
        };

    /// <summary>Questions with no fact to check, one for each area.</summary>
    public static IEnumerable<Probe> Open(ChangeBriefing briefing, Passage? main)
    {
        var file = main?.File ?? briefing.Files[0];
        var place = main?.Place ?? briefing.Hunks.FirstOrDefault(hunk => hunk.File == file)?.Place ?? new Place(file.Path, 1);
        var where = main?.Where ?? File(file.Path);
        var (ask, why) = file switch
        {
            { Status: FileStatus.Deleted } => ($"What was {File(file.Path)} for?", "Why is it no longer needed?"),
            { Status: FileStatus.Renamed } => ($"You moved {Code(file.OldPath, 120)} to {Code(file.Path, 120)}.", "Why there?"),
            { IsSubmodule: true } => ($"The submodule {where} points at another commit now.", "What does that bring in, and why?"),
            { IsBinary: true } => ($"{where} is binary, so no reviewer can read it.", "What is in it, and where did it come from?"),
            _ when main?.IsGone == true => ($"What was {where} for?", "Why is it no longer needed?"),
            _ => ($"What did you change in {where}?", "What made that necessary?"),
        };
        return
        [
            new Probe(Area.Intent, place, ask, why, "", [], 0),
            new Probe(Area.Integration, place, $"What else depends on {where}?", "What will it notice?", "", [], 0),
            new Probe(Area.Tradeoffs, place, $"What could stop working because of the change to {where}?", "How did you check?", "", [], 0),
        ];
    }

    private static bool IsStatement(DiffLine line)
    {
        var goesOn = line.Code is [.., '(' or '{' or '[' or ',' or '>'] && Branch.At(line) is null;
        return line.IsCode && line.Code.Length > 0 && !line.IsDeclaration && !goesOn;
    }

    private static IEnumerable<Probe> Particulars(Passage passage)
    {
        if (!passage.IsProse)
        {
            yield break;
        }

        var (added, removed) = (passage.Added.SelectMany(ParticularsIn).ToList(), passage.Removed.SelectMany(ParticularsIn).ToList());
        foreach (var kind in added.Except(removed).GroupBy(detail => detail.Kind))
        {
            var what = kind.Key == DetailKind.Number ? "figure" : "name, option or version";
            yield return new Probe(
                kind.Key == DetailKind.Number ? Area.Intent : Area.Integration,
                passage.Added.First(line => ParticularsIn(line).Intersect(kind).Any()).Place,
                $"Which {what} does the new text in {passage.Where} give its readers? If there are several, take the main ones.",
                "What are they meant to do with that?",
                $"the {what} in the new text",
                [.. kind],
                0.7
            );
        }
    }

    private static IEnumerable<Detail> ParticularsIn(DiffLine line)
    {
        // Links, the numbers of tickets, and those of a list's items are nobody's decision.
        var words = Token
            .Fold(line.Text)
            .Split(' ')
            .SkipWhile(word => word is [_, '.'])
            .Where(word => !word.Contains("://", StringComparison.Ordinal) && word is not ['#', ..])
            .SelectMany(word => word.Split('(', ')', '`', '"', '='))
            .Select(word => word.Trim('.', ',', ':', ';', '*'));
        foreach (var word in words)
        {
            if (word.StartsWith("--", StringComparison.Ordinal) && DiffLine.IsOneName(word))
            {
                yield return Detail.Name(word.TrimStart('-'));
            }
            else if (word.All(c => char.IsAsciiDigit(c) || c == '.'))
            {
                if (word.Count('.') > 1)
                {
                    yield return Detail.Name(word);
                }
                else if (ValueProbes.Numbers(word).ToList() is [var number])
                {
                    yield return Detail.Number(number);
                }
            }
            else
            {
                foreach (var name in Token.In(word).Where(token => token.IsName))
                {
                    yield return Detail.Name(name.Text);
                }
            }
        }
    }

    private static IEnumerable<Probe> Quotes(Passage passage)
    {
        var (unit, does) = passage.IsProse ? ("sentence", "say") : ("line", "do");
        var (added, removed) = (Quotable(passage, passage.Added), Quotable(passage, passage.Removed));
        if (passage.Added.Count > 0)
        {
            yield return new Probe(
                Area.Intent,
                passage.Added[0].Place,
                $"What do the new {unit}s in {passage.Where} {does}? Quote the part that matters most.",
                "Why is that needed?",
                $"a few words of a new {unit}, as they are written",
                [.. added.Except(removed)],
                passage.IsCode ? 0.05 : 0.3
            )
            {
                IsLoose = true,
            };
        }

        if (passage.Removed.Count > 0 && (passage.Lost.Count > 0 || passage.IsProse))
        {
            yield return new Probe(
                Area.Tradeoffs,
                passage.Removed[0].Place,
                $"What did {passage.Where} {does} before that it no longer does? Quote the old {unit}.",
                "What is lost with it, if anything?",
                $"a few words of a removed {unit}, as they were written",
                [.. removed.Except(added)],
                passage.Added.Exists(IsStatement) ? 0.05 : 0.25
            )
            {
                IsLoose = true,
            };
        }
    }

    private static List<Detail> Quotable(Passage passage, List<DiffLine> lines) =>
        [
            .. from line in lines.Take(MostLinesQuoted)
            let tokens = Token.In(Token.Fold(line.Text))
            let words = passage.IsProse || line.Source.Length == 0 ? 4 : Math.Clamp(tokens.Count, 2, 3)
            let length = tokens.Exists(token => token.Words < 1) ? 2 * words : words
            from run in Token.Runs(tokens.ConvertAll(token => token.Lower), length)
            select new Detail(DetailKind.Quote, run),
        ];
}
