using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Policy;

namespace Pushback.Core.Coverage;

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

        foreach (var source in LandedSources(commit, PickedFrom, other => other.Subject == commit.Subject))
        {
            if (TreesBefore(source).Exists(before => Repository.Merges.Replay(before, source.Tree, parent.Tree).CleanlyGives(commit.Tree)))
            {
                return Made(commit, Ground.Backport, source);
            }
        }

        foreach (
            var source in LandedSources(commit, Reverts, other => commit.Subject.Contains($"\"{other.Subject}\"", StringComparison.Ordinal))
        )
        {
            if (TreesBefore(source).Exists(before => Repository.Merges.Replay(source.Tree, before, parent.Tree).CleanlyGives(commit.Tree)))
            {
                return Made(commit, Ground.Revert, source);
            }
        }

        foreach (var source in evidence.BotOriginalsOf(commit))
        {
            if (
                TreesBefore(source).Exists(before => GivesButForIgnored(Repository.Merges.Replay(before, source.Tree, parent.Tree), commit))
            )
            {
                return Made(commit, Ground.BotRebase, source);
            }
        }

        return null;
    }

    private Segment Made(Commit commit, Ground ground, Commit source)
    {
        var boundary = Repository.Merges.BoundaryAt(commit.Parents);
        var stretch = new Stretch(commit.Id, [commit], boundary, changes.From(boundary.Base, commit.Tree));
        return new Segment(stretch, ground) { Source = source.Id };
    }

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
