using Pushback.Core;

namespace Pushback.Evaluation;

/// <summary>What the command line asks for.</summary>
/// <param name="Clones">Each folder, with the commits named after it.</param>
internal sealed record Request(string Mode, IReadOnlySet<string> Flags, IReadOnlyList<(string Folder, List<string> Commits)> Clones)
{
    private const string Usage = """
        Usage: Pushback.Evaluation play [--offline | --model] [--details] CLONE [COMMIT...] [CLONE [COMMIT...]]...
               Pushback.Evaluation questions [--details] CLONE [COMMIT...] [CLONE [COMMIT...]]...
        The model is the one that `verify` would use: see PUSHBACK_PROVIDER. A CLONE is a folder.
        """;

    public bool ShowsDetails => Flags.Contains("--details");

    public IEnumerable<Sample> Samples => Clones.SelectMany(clone => Sample.In(clone.Folder, clone.Commits));

    public static Request Parse(string[] words)
    {
        if (words is not ["play" or "questions", ..])
        {
            throw new PushbackException(Usage);
        }

        var flags = new HashSet<string>();
        var clones = new List<(string Folder, List<string> Commits)>();
        foreach (var word in words[1..])
        {
            if (word == "--details" || (words[0] == "play" && word is "--offline" or "--model"))
            {
                flags.Add(word);
            }
            else if (Directory.Exists(word))
            {
                clones.Add((word, []));
            }
            else if (clones.Count > 0 && !word.StartsWith('-'))
            {
                clones[^1].Commits.Add(word);
            }
            else
            {
                throw new PushbackException($"\"{word}\" is neither a flag nor a folder.\n{Usage}");
            }
        }

        if (clones.Count == 0 || flags.IsSupersetOf(["--offline", "--model"]))
        {
            throw new PushbackException(Usage);
        }

        return new Request(words[0], flags, clones);
    }
}
