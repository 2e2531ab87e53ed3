using Pushback.Core.Storage;
using Pushback.Examination.Briefing;
using Pushback.Examination.Examiners;
using Pushback.Measurement;

namespace Pushback.Evaluation;

/// <summary>
/// A small change with model-labelled answers. Its file has sections that start with "=== ": the commit's message,
/// each file with a sign before every line, and each label's answers as "area: text" or "all: text".
/// </summary>
internal sealed record Case(string Name, IReadOnlyDictionary<string, string[]> Sections)
{
    private const string FileSection = "file ";

    public static List<Case> In(string set) =>
        [
            .. Embedded
                .Folder(set, typeof(Case).Assembly)
                .Select(file => new Case(
                    file.Key,
                    ("\n" + file.Value.TrimEnd('\n'))
                        .Split("\n=== ")[1..]
                        .Select(section => section.Split('\n'))
                        .ToDictionary(lines => lines[0], lines => lines[1..])
                )),
        ];

    /// <summary>Null when the label has no answer of its own in that area.</summary>
    public string? Answer(string label, Area area) =>
        Sections["answers " + label]
            .Select(line => line.Split(": ", 2))
            .FirstOrDefault(halves => halves[0] == area.Name() || halves[0] == "all")
            ?[1];

    /// <summary>Commits the change in a real repository, and briefs an examiner on it.</summary>
    public ChangeBriefing Brief(Scratch scratch)
    {
        scratch.Git(".", "init", "--quiet", "--bare", Name);
        scratch.Import(Name, "main", null, [("Start", Files(without: '+')), (Sections["message"][0], Files(without: '-'))]);
        using var repository = Core.Git.Repository.Open(scratch.PathOf(Name));
        return CommitBriefing.Of(repository, repository.History.Get(repository.ResolveCommit("main")), showsMessage: true);
    }

    private IEnumerable<(string Path, string? Text)> Files(char without) =>
        from section in Sections
        where section.Key.StartsWith(FileSection, StringComparison.Ordinal)
        let text = string.Concat(
            section.Value.Where(line => !line.StartsWith(without)).Select(line => line[Math.Min(1, line.Length)..] + "\n")
        )
        select (section.Key[FileSection.Length..], text.Length == 0 ? null : text);
}
