using System.Globalization;
using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Policy;

namespace Pushback.Core.Receipts;

/// <summary>A <c>Pushback-Verified</c> entry and the signature after it. It is a claim until its digest is reproduced.</summary>
internal sealed record Trailer(string Digest, Attestation Attestation)
{
    public const string Key = "Pushback-Verified";
    public const string SignatureKey = "Pushback-Signature";

    private const int MaxBases = 16;

    // Room for that many SHA-256 ids. Joining pieces without end would take quadratic time.
    private const int LongestValue = 2000;

    /// <summary>A hint: how many commits it covered when it was written.</summary>
    public int Commits { get; init; }

    /// <summary>A hint: the boundary when it was written.</summary>
    public IReadOnlyList<string> Base { get; init; } = [];

    /// <summary>The digest of the whole branch up to here, when all of it was explained: what a squash will reproduce.</summary>
    public string? Squashed { get; init; }

    /// <summary>How many lines were edited since the last conversation, when it was restored over small edits.</summary>
    public int Edited { get; init; }

    public string? Signature { get; init; }

    /// <summary>A digest with nothing after it, as the npm pushback-cli writes.</summary>
    public bool IsBare { get; init; }

    /// <summary>What a signature covers. The hints are left out, so it survives a rebase.</summary>
    public string SignedText =>
        $"digest={Digest}\nsquashed={Squashed}\nexaminer={Attestation.Examiner}\nmodel={Word(Attestation.Model)}\nvia={Attestation.Via}\n";

    /// <summary>The trailers of a commit, wherever in its message a squash has left them.</summary>
    public static List<Trailer> In(Commit commit)
    {
        var trailers = new List<Trailer>();
        if (!commit.Message.Contains(Key, StringComparison.OrdinalIgnoreCase))
        {
            return trailers;
        }

        foreach (var entry in TrailerText.Find(commit.Message.Split('\n')))
        {
            if (entry.Key == Key && Parse(entry.Value) is { } trailer)
            {
                trailers.Add(trailer);
            }
            else if (entry is { Key: SignatureKey, Value.Length: > 0 } && trailers is [.., { Signature: null } unsigned])
            {
                trailers[^1] = unsigned with { Signature = entry.Value };
            }
        }

        if (trailers.Count > Limits.TrailersPerCommit)
        {
            throw new PushbackException(
                $"The commit {ObjectId.Short(commit.Id)} has {trailers.Count} {Key} trailers; the limit is {Limits.TrailersPerCommit}.",
                $"Reword it to remove them, then run `{ThisTool.Command} verify`."
            );
        }

        return trailers;
    }

    public bool Claims(string digest) => digest == Digest || digest == Squashed;

    /// <summary>The trailer, and then its signature if it has one, each folded over several lines.</summary>
    public List<string> Folded()
    {
        // The examiner comes first: a check from before folding reads only the first line, and the policy may name examiners.
        List<KeyValuePair<string, string>> fields =
        [
            new("examiner", Attestation.Examiner),
            new("commits", Commits.ToString(CultureInfo.InvariantCulture)),
            new("base", Base.Count is > 0 and <= MaxBases ? string.Join(',', Base) : "none"),
            new("model", Word(Attestation.Model)),
            new("via", Attestation.Via),
            new("squashed", Squashed ?? ""),
            new("edited", Edited > 0 ? Edited.ToString(CultureInfo.InvariantCulture) : ""),
        ];
        List<string> entries = [TrailerText.FoldFields(Digest, fields.Where(field => field.Value.Length > 0))];
        if (Signature is not null)
        {
            entries.Add(TrailerText.FoldSignature(Signature));
        }

        return entries;
    }

    // A model's name comes from a setting, and must stay one word on one line.
    private static string Word(string? text) =>
        string.Concat((text ?? "").Take(100).Select(c => char.IsAsciiLetterOrDigit(c) || "._-:/@+".Contains(c) ? c : '_'));

    private static int CountIn(string? field) =>
        int.TryParse(field, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : 0;

    // Of two fields with one name the first counts.
    private static Dictionary<string, string> FieldsIn(string[] words)
    {
        var fields = new Dictionary<string, string>();
        foreach (var word in words)
        {
            if (word.Split('=', 2) is not [var name, var text])
            {
                continue;
            }

            if (!name.EndsWith(TrailerText.Continues))
            {
                fields.TryAdd(name, text);
            }
            else if (fields.TryGetValue(name[..^1], out var start) && start.Length < LongestValue)
            {
                fields[name[..^1]] = start + text;
            }
        }

        return fields;
    }

    private static Trailer? Parse(string value)
    {
        var words = value.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        var fields = FieldsIn(words);

        // No "v" means version 1. A later version is not ours to judge; an unknown field is skipped.
        if (words.Length == 0 || !ChangeDigest.IsValid(words[0]) || fields.GetValueOrDefault("v", "1") != "1")
        {
            return null;
        }

        var bases = fields.GetValueOrDefault("base", "").Split(',');
        var attestation = new Attestation(
            fields.GetValueOrDefault("examiner", ExaminerKind.Agent),
            fields.GetValueOrDefault("model"),
            fields.GetValueOrDefault("via", Via.Relayed)
        );
        return new Trailer(words[0], attestation)
        {
            Commits = CountIn(fields.GetValueOrDefault("commits")),
            Edited = CountIn(fields.GetValueOrDefault("edited")),
            Base = bases.Length <= MaxBases && Array.TrueForAll(bases, ObjectId.IsValid) ? bases : [],
            Squashed = fields.GetValueOrDefault("squashed") is { } squashed && ChangeDigest.IsValid(squashed) ? squashed : null,
            IsBare = words.Length == 1,
        };
    }
}
