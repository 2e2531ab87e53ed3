using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Policy;

namespace Pushback.Core.Coverage;

/// <summary>What a commit says that it was made from: the change between two trees, which git would have replayed.</summary>
internal sealed record Original(Ground Ground, Commit Source, string FromTree, string ToTree);

/// <summary>Recognises a commit that git made from one which needs no conversation: a backport, a revert, or a bot's commit rebased.</summary>
internal sealed class Copies(ChangeCache changes, TeamPolicy policy, Evidence evidence)
{
    private const string PickedFrom = "(cherry picked from commit ";
    private const string Reverts = "This reverts commit ";
    private const int ShortestId = 7;

    // A backport of a backport names each of its sources.
    private const int MostSources = 4;
    private const int MostSearched = 1000;

    private List<Commit>? recentlyLanded;

    private Repository Repository => changes.Repository;

    public Segment? Cover(Commit commit)
    {
        if (commit.Parents is not [var parentId] || Repository.History.Find(parentId) is not { } parent || parent.Tree == commit.Tree)
        {
            return null;
        }

        foreach (var original in OriginalsOf(commit))
        {
            var replay = Repository.Merges.Replay(original.FromTree, original.ToTree, parent.Tree);
            if (original.Ground == Ground.BotRebase ? GivesButForIgnored(replay, commit) : replay.CleanlyGives(commit.Tree))
            {
                var boundary = Repository.Merges.BoundaryAt(commit.Parents);
                var stretch = new Stretch(commit.Id, [commit], boundary, changes.From(boundary.Base, commit.Tree));
                return new Segment(stretch, original.Ground) { Source = original.Source.Id };
            }
        }

        return null;
    }

    /// <summary>The changes that need no conversation, and that the commit may be a copy of.</summary>
    public IEnumerable<Original> OriginalsOf(Commit commit)
    {
        foreach (var source in LandedSources(commit, PickedFrom, other => other.Subject == commit.Subject))
        {
            foreach (var before in TreesBefore(source))
            {
                yield return new Original(Ground.Backport, source, before, source.Tree);
            }
        }

        foreach (var source in LandedSources(commit, Reverts, other => Quotes(commit, other)))
        {
            foreach (var before in TreesBefore(source))
            {
                yield return new Original(Ground.Revert, source, source.Tree, before);
            }
        }

        foreach (var source in evidence.BotOriginalsOf(commit))
        {
            foreach (var before in TreesBefore(source))
            {
                yield return new Original(Ground.BotRebase, source, before, source.Tree);
            }
        }
    }

    private static bool Quotes(Commit revert, Commit other) => revert.Subject.Contains($"\"{other.Subject}\"", StringComparison.Ordinal);

    // A bot's branch is mostly rebased because its lock file conflicts, which is then made anew.
    private bool GivesButForIgnored(Merged replay, Commit commit) =>
        new Triviality(Repository, policy, changes.From(replay, commit.Tree)).Total() == 0;

    // A merge is picked or reverted against one of its parents, and the message need not say which.
    private List<string> TreesBefore(Commit source)
    {
        if (source.Parents.Count == 0)
        {
            return [Repository.EmptyTree];
        }

        var trees = new List<string>();
        foreach (var id in source.Parents)
        {
            if (Repository.History.Find(id) is { } parent)
            {
                trees.Add(parent.Tree);
            }
        }

        return trees;
    }

    // The commits that the message names after these words, the last first.
    private List<Commit> LandedSources(Commit commit, string words, Predicate<Commit> hasItsSubject)
    {
        var sources = new List<Commit>();
        var pieces = commit.Message.Split(words);
        for (var at = pieces.Length - 1; at > 0 && at >= pieces.Length - MostSources; at--)
        {
            var length = 0;
            while (length < pieces[at].Length && char.IsAsciiHexDigitLower(pieces[at][length]))
            {
                length++;
            }

            if (length >= ShortestId && Repository.Objects.Peel(pieces[at][..length]) is { } id && evidence.Branches.HasLanded(id))
            {
                sources.Add(Repository.History.Get(id));
            }
        }

        if (sources.Count > 0 || pieces.Length == 1)
        {
            return sources;
        }

        // A commit gets a new id from its trailer, and from "Rebase and merge". The old one is found again by its subject.
        recentlyLanded ??= evidence.Branches.Newest(MostSearched);
        return [.. recentlyLanded.FindAll(hasItsSubject).Take(MostSources)];
    }
}
