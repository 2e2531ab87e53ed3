using System.Text.RegularExpressions;
using Pushback.Core;
using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Examination.Conversation;
using Pushback.Examination.Privacy;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>Finds checks and error handling that a change takes out, and the commits that had put them in.</summary>
internal sealed partial class RemovedGuards(Repository repository, Subject subject, IEnumerable<FilePatch> patches)
{
    private const int MostBlamed = 3;

    private static readonly TimeSpan BlameLimit = TimeSpan.FromMilliseconds(700);

    // A guard that turns up again anywhere in the change was moved, not removed.
    private readonly HashSet<string> added =
    [
        .. patches
            .SelectMany(patch => patch.Hunks)
            .SelectMany(hunk => hunk.Lines)
            .Where(line => line.Sign == '+')
            .Select(line => Squeezed(line.Text)),
    ];

    private int blamed;

    public IEnumerable<Fact> In(FilePatch patch, Outline before, Outline after)
    {
        if (!FileKinds.IsCode(patch.File.Path) || FileKinds.IsTest(patch.File.Path) || patch.File.Status == FileStatus.Deleted)
        {
            yield break;
        }

        foreach (var lines in patch.Hunks.Where(hunk => hunk.OldStart < before.TestsFrom).Select(hunk => hunk.Lines))
        {
            // As many guards added as removed means that they were rewritten. A new handler does not stand in for a check.
            var fresh = Guards(lines, '+').ToLookup(IsHandler);
            var lost = Guards(lines, '-').GroupBy(IsHandler).Where(kind => kind.Count() > fresh[kind.Key].Count()).SelectMany(kind => kind);
            if (lost.FirstOrDefault(line => !added.Contains(Squeezed(line.Text))) is not { } guard)
            {
                continue;
            }

            // A guard that went with its whole function guards nothing any more.
            var within = before.Around(guard.OldNumber)?.Name;
            if (within is null || after.All.Any(declaration => declaration.Name == within))
            {
                var text = guard.Text.Trim().TrimStart('}').Trim().TrimEnd('{', ':', ' ');
                yield return new Fact(
                    FactKind.RemovedGuard,
                    Place.Of(patch.File, guard),
                    text,
                    within,
                    Origin(patch.File, guard.OldNumber)
                );
            }
        }
    }

    private static string Squeezed(string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c) && c is not ('{' or '}')));

    private static bool IsHandler(PatchLine line) => Handler().IsMatch(line.Text);

    private static List<PatchLine> Guards(IReadOnlyList<PatchLine> hunk, char sign)
    {
        var side = hunk.Where(line => line.Sign is ' ' || line.Sign == sign).ToList();
        return
        [
            .. side.Where(
                (line, at) =>
                    line.Sign == sign
                    && !RiskSigns.IsRemark(line.Text)
                    && (
                        IsHandler(line)
                        || Check().IsMatch(line.Text)
                        || (
                            Condition().IsMatch(line.Text)
                            && side.Skip(at).Take(3).Any(next => next.Sign == sign && Exit().IsMatch(next.Text))
                        )
                    )
            ),
        ];
    }

    private string? Origin(FileChange file, int line)
    {
        if (
            ++blamed > MostBlamed
            || subject.Boundary.FirstOrDefault(id => repository.Objects.Info($"{id}:{file.OldPath}")?.Id == file.OldBlob) is not { } commit
        )
        {
            return null;
        }

        try
        {
            var lines = repository
                .Isolated.Within(BlameLimit)
                .TryRun(["blame", "--porcelain", "--root", $"-L{line},{line}", commit, "--", file.OldPath])
                .Lines;

            // At the edge of a shallow clone, git blames the edge for everything older.
            return
                Array.Find(lines, each => each.StartsWith("summary ", StringComparison.Ordinal)) is { } summary
                && !repository.ShallowCommits.Contains(lines[0].Split(' ')[0])
                ? $"{ObjectId.Short(lines[0])} \"{Redactor.Line(summary["summary ".Length..])}\""
                : null;
        }
        catch (PushbackException)
        {
            // A long history is not worth the wait: the guard is reported without its origin.
            return null;
        }
    }

    [GeneratedRegex(@"^\s*(\}\s*)?(else\s+)?(if|unless|guard|elif)\b")]
    private static partial Regex Condition();

    [GeneratedRegex(
        @"\b(throw|raise|panic!?|bail!|abort|continue|exit|die|reject)\b|\breturn\s*(;|$|\}|(null|nil|None|false|False|undefined|-1|0|\[\]|"""")|.*([Ee]rr|Unauthorized|Forbid|BadRequest|NotFound|status\())"
    )]
    private static partial Regex Exit();

    [GeneratedRegex(@"^\s*(\}\s*)?(catch|except|rescue|finally)\b|\.catch\(")]
    private static partial Regex Handler();

    [GeneratedRegex(
        @"^\s*(debug_)?assert(_eq|_ne)?\b|\bensure!|ThrowIf|requireNonNull|Preconditions\.|Guard\.|EnsureSuccess|raise_for_status"
            + @"|^\s*(\[(Authorize|ValidateAntiForgeryToken)|@(login_required|permission_required|PreAuthorize|Secured|Valid)\b)|^\s*(await\s+)?[\w.]*([Vv]alidate|[Ss]anitize|[Aa]uthorize|[Rr]equire[A-Z_])\w*\("
    )]
    private static partial Regex Check();
}
