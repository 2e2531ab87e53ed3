using System.Text;
using Pushback.Core.Changes;
using Pushback.Core.Git;

namespace Pushback.Core.Policy;

/// <summary>
/// The files that one commit's <c>.gitattributes</c> mark <c>linguist-generated</c>. They are read here, because git before 2.40
/// cannot be asked about a commit's attributes.
/// </summary>
internal sealed class GeneratedFiles(Repository repository, string commit)
{
    private const string FileName = ".gitattributes";
    private const string Attribute = "linguist-generated";

    private readonly Dictionary<string, List<Rule>> byFolder = [];

    /// <summary>Whether the file's change may alter which files count as generated. That is a change of policy.</summary>
    public static bool IsRedefinedBy(Repository repository, FileChange file)
    {
        if (!IsAttributes(file.Path) && !IsAttributes(file.OldPath))
        {
            return false;
        }

        var (before, after) = (Mentions(file.Old), Mentions(file.New));
        return file.Path == file.OldPath ? !before.SequenceEqual(after) : before.Count + after.Count > 0;

        static bool IsAttributes(string path) => path == FileName || path.EndsWith("/" + FileName, StringComparison.Ordinal);
        List<string> Mentions(PathEntry? entry) => entry is null ? [] : LinesAboutIt(repository, entry.Id);
    }

    /// <summary>A deeper file overrules one above it, and a later line an earlier one.</summary>
    public bool Contains(string path)
    {
        var isGenerated = false;
        var start = 0;
        do
        {
            foreach (var rule in RulesIn(path[..start]))
            {
                if (rule.Pattern.Matches(Encoding.UTF8.GetBytes(path[start..]), isFolder: false))
                {
                    isGenerated = rule.IsSet;
                }
            }

            start = path.IndexOf('/', start) + 1;
        } while (start > 0);

        return isGenerated;
    }

    private static List<string> LinesAboutIt(Repository repository, string name)
    {
        if (repository.Objects.Info(name) is not { Type: "blob", Size: <= Limits.ConfigBytes } blob)
        {
            return [];
        }

        var text = Encoding.UTF8.GetString(repository.Objects.Read(blob.Id)).TrimStart('\uFEFF');
        var lines = new List<string>(text.Split('\n', StringSplitOptions.TrimEntries));
        return lines.FindAll(line => line.Contains(Attribute, StringComparison.Ordinal));
    }

    private static Rule? Parse(string line)
    {
        // Comments, macros and negated patterns say nothing about a file.
        if (line[0] is '#' or '!' || line.StartsWith("[attr]", StringComparison.Ordinal))
        {
            return null;
        }

        var isQuoted = line[0] == '"';
        var end = isQuoted ? line.IndexOf('"', 1) : line.IndexOfAny([' ', '\t']);
        if (end < 0)
        {
            return null;
        }

        var pattern = new PathPattern(isQuoted ? line[1..end] : line[..end]);
        var setting = Array.FindLast(line[(end + 1)..].Split(' ', '\t'), word => word.TrimStart('-', '!').Split('=')[0] == Attribute);
        return setting is null ? null : new Rule(pattern, setting is Attribute or Attribute + "=true");
    }

    private List<Rule> RulesIn(string folder)
    {
        if (!byFolder.TryGetValue(folder, out var rules))
        {
            rules = [];
            foreach (var line in LinesAboutIt(repository, $"{commit}:{folder}{FileName}"))
            {
                if (Parse(line) is { } rule)
                {
                    rules.Add(rule);
                }
            }

            byFolder[folder] = rules;
        }

        return rules;
    }

    private sealed record Rule(PathPattern Pattern, bool IsSet);
}
