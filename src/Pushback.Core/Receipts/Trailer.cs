using System.Globalization;
using System.Text;
using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Policy;

namespace Pushback.Core.Receipts;

/// <summary>A <c>Pushback-Verified</c> line and the signature after it. It is a claim until its digest is reproduced.</summary>
internal sealed record Trailer(string Digest, Attestation Attestation)
{
    public const string Key = "Pushback-Verified";
    public const string SignatureKey = "Pushback-Signature";

    private const int MaxBases = 16;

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

        foreach (var line in commit.Message.Split('\n'))
        {
            if (ValueOf(line, Key) is { } value && Parse(value) is { } trailer)
            {
                trailers.Add(trailer);
            }
            else if (ValueOf(line, SignatureKey) is { Length: > 0 } signature && trailers is [.., { Signature: null } unsigned])
            {
                trailers[^1] = unsigned with { Signature = signature };
            }
        }

        return trailers.Count <= Limits.TrailersPerCommit
            ? trailers
            : throw new PushbackException(
                $"The commit {ObjectId.Short(commit.Id)} has {trailers.Count} {Key} trailers; the limit is {Limits.TrailersPerCommit}.",
                $"Reword it to remove them, then run `{ThisTool.Command} verify`."
            );
    }

    public static bool IsOurLine(string line) => ValueOf(line, Key) is not null || ValueOf(line, SignatureKey) is not null;

    public bool Claims(string digest) => digest == Digest || digest == Squashed;

    public List<string> Lines()
    {
        var line = new StringBuilder($"{Key}: {Digest}");
        Add("commits", Commits.ToString(CultureInfo.InvariantCulture));
        Add("base", Base.Count is > 0 and <= MaxBases ? string.Join(',', Base) : "none");
        Add("examiner", Attestation.Examiner);
        Add("model", Word(Attestation.Model));
        Add("via", Attestation.Via);
        Add("squashed", Squashed);
        Add("edited", Edited > 0 ? Edited.ToString(CultureInfo.InvariantCulture) : null);
        return Signature is null ? [line.ToString()] : [line.ToString(), $"{SignatureKey}: {Signature}"];

        void Add(string name, string? value) => line.Append(string.IsNullOrEmpty(value) ? "" : $" {name}={value}");
    }

    // A model's name comes from a setting, and must stay one word on one line.
    private static string Word(string? text) =>
        string.Concat((text ?? "").Take(100).Select(c => char.IsAsciiLetterOrDigit(c) || "._-:/@+".Contains(c) ? c : '_'));

    private static string? ValueOf(string line, string key)
    {
        var text = line.AsSpan().Trim();
        return text.StartsWith(key + ":", StringComparison.OrdinalIgnoreCase) ? text[(key.Length + 1)..].Trim().ToString() : null;
    }

    private static int CountIn(string? field) =>
        int.TryParse(field, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : 0;

    private static Trailer? Parse(string value)
    {
        var words = value.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        var fields = new Dictionary<string, string>();
        for (var at = 1; at < words.Length; at++)
        {
            if (words[at].Split('=', 2) is [var name, var text])
            {
                fields.TryAdd(name, text);
            }
        }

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
