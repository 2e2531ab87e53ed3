using System.Security.Cryptography;
using System.Text.Json;
using Pushback.Core.Git;
using Pushback.Core.Receipts;

namespace Pushback.Core.Verification;

/// <summary>How commits are written around a tip, as far as an empty commit on top of it has to follow suit.</summary>
internal sealed class Conventions
{
    /// <summary>The git setting that replaces the empty commit's subject, for rules that cannot be guessed.</summary>
    public const string MessageSetting = "pushback.message";

    private const string Action = "record a Pushback verification";
    private const string PlainSubject = "Record a Pushback verification";
    private const int RecentCommits = 20;
    private const int CommitsSearchedForOwn = 1000;
    private const int LongestPrefix = TrailerText.LongestLine - 40;

    // Other words before a colon name a part of the code, as in "net: fix a leak".
    private static readonly string[] Types = ["build", "chore", "ci", "docs", "feat", "fix", "perf", "refactor", "revert", "style", "test"];
    private static readonly string[] LinterFiles =
    [
        ".commitlintrc",
        "commitlint.config.",
        ".cz.",
        "cz.",
        ".czrc",
        "cog.toml",
        ".versionrc",
    ];

    private readonly Repository repository;
    private readonly Commit tip;
    private readonly Identity user;
    private readonly List<Commit> recent;
    private readonly List<Commit> own;

    /// <param name="branch">The commits that the trailer is about.</param>
    public Conventions(Repository repository, Commit tip, IReadOnlyList<Commit> branch, Identity user)
    {
        (this.repository, this.tip, this.user) = (repository, tip, user);
        recent = repository.History.List([tip.Id], [], ["--no-merges", $"--max-count={RecentCommits}"]);

        // On somebody else's branch, the user's latest commit beneath it shows what they do.
        var ownIds = OwnCommits();
        own = [.. branch.Where(commit => ownIds.Contains(commit.Id))];
        if (own.Count == 0)
        {
            own = [.. ownIds.Take(1).Select(repository.History.Get)];
        }
    }

    /// <summary>Whether the user signed their latest commit here.</summary>
    public bool UserSigns =>
        own is [var latest, ..] && Authorship.Of(repository, latest.Id) is { IsSigned: true } made && user.Has(made.CommitterEmail);

    /// <summary>The subjects to offer the <c>commit-msg</c> hook, the likeliest first.</summary>
    public List<string> Subjects()
    {
        if (repository.Setting(MessageSetting) is { Length: > 0 } chosen)
        {
            return [chosen.Trim()];
        }

        var written = recent.Select(commit => commit.Subject).Where(subject => subject != PlainSubject).ToList();
        var latest = written.FirstOrDefault("");
        var subjects = new List<string>();
        if (TicketPrefix(latest) is { } ticket)
        {
            subjects.Add(ticket + PlainSubject);
        }

        var typed = written.Select(TypePrefix).OfType<string>().ToList();
        if (TypePrefix(latest) is not null || typed.Count * 2 > written.Count || HasLinterSettings())
        {
            // "chore" starts no release. A linter may insist on a scope, or on the team's own types.
            subjects.Add("chore: " + Action);
            foreach (var prefix in typed.Take(1))
            {
                subjects.Add("chore" + string.Concat(prefix.SkipWhile(char.IsAsciiLetter)) + Action);
                subjects.Add(prefix + Action);
            }
        }

        subjects.Add(PlainSubject);
        subjects.Add("chore: " + Action);
        return [.. subjects.Distinct()];
    }

    /// <summary>The lines that belong above our trailer.</summary>
    public List<string> Footers()
    {
        var footers = new List<string>();
        if (recent is [var latest, ..] && ValuesOf(latest, "Change-Id:").Any())
        {
            // A new one: with its parent's, Gerrit would take this commit for another version of the parent.
            footers.Add("Change-Id: I" + RandomNumberGenerator.GetHexString(40, lowercase: true));
        }

        // A sign-off is a legal statement, so it is only ever repeated, and never made for someone.
        if (own.Exists(commit => ValuesOf(commit, "Signed-off-by:").Any(signer => user.Has(Identity.Parse(signer).Email))))
        {
            footers.Add($"Signed-off-by: {user}");
        }

        return footers;
    }

    private static IEnumerable<string> ValuesOf(Commit commit, string key) =>
        commit
            .Message.Split('\n')
            .Where(line => line.StartsWith(key, StringComparison.OrdinalIgnoreCase))
            .Select(line => line[key.Length..]);

    // "feat(cart): " for "feat(cart)!: drop coupons". The mark of a breaking change is left out.
    private static string? TypePrefix(string subject)
    {
        if (subject.Split(": ", 2) is not [{ Length: <= LongestPrefix } label, _])
        {
            return null;
        }

        label = label.TrimEnd('!');
        var type = label.Split('(')[0];
        return Types.Contains(type) && (label == type || label.EndsWith(')')) ? label + ": " : null;
    }

    // "SHOP-12 ", "SHOP-12: " or "[SHOP-12] ".
    private static string? TicketPrefix(string subject)
    {
        var word = subject.Split(' ')[0];
        var isTicket =
            word.Trim('[', ']', ':').Split('-') is [{ Length: > 1 } project, { Length: > 0 } number]
            && project.All(char.IsAsciiLetterUpper)
            && number.All(char.IsAsciiDigit);
        return isTicket && word.Length <= LongestPrefix ? word + " " : null;
    }

    // Newest first.
    private List<string> OwnCommits()
    {
        string[] options = ["--no-merges", $"--max-count={CommitsSearchedForOwn}", "--no-commit-header", "--format=%H%x00%ae%x00%ce"];
        var commits = repository.Git.Run(["rev-list", .. options, tip.Id], null).Lines.Select(line => line.Split('\0'));
        return [.. commits.Where(fields => fields.Skip(1).Any(user.Has)).Select(fields => fields[0])];
    }

    private bool HasLinterSettings()
    {
        var names = repository.Git.Run("ls-tree", "-z", "--name-only", tip.Tree).Split('\0');
        if (names.Any(name => LinterFiles.Any(start => name.StartsWith(start, StringComparison.Ordinal))))
        {
            return true;
        }

        try
        {
            using var package = JsonDocument.Parse(repository.Objects.ReadText(tip.Tree, "package.json", Limits.ConfigBytes) ?? "{}");
            return package.RootElement.ValueKind == JsonValueKind.Object && package.RootElement.TryGetProperty("commitlint", out _);
        }
        catch (Exception fault) when (fault is JsonException or PushbackException)
        {
            // Then no linter reads it either.
            return false;
        }
    }
}
