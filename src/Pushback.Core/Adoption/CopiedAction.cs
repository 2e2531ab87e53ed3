using Pushback.Core.Storage;

namespace Pushback.Core.Adoption;

/// <summary>The files of an Action that is copied into a team's repository.</summary>
internal static class CopiedAction
{
    public const string SourcePath = ActionSource.CopyFolder + "/source.tgz";

    /// <summary>All but the source, by their path in the repository.</summary>
    public static Dictionary<string, string> Texts()
    {
        var texts = Embedded.Folder("action", typeof(CopiedAction).Assembly);

        // The repository's own rules must not convert these files, send them to Git LFS or leave them out.
        texts[".gitattributes"] = "* text eol=lf -filter linguist-vendored\nsource.tgz binary\n";
        texts[".gitignore"] = "!*\n";
        return texts.ToDictionary(file => $"{ActionSource.CopyFolder}/{file.Key}", file => file.Value);
    }

    /// <summary>Null for a path that is not among <see cref="Texts"/>.</summary>
    public static string? TextOf(string path) =>
        path.StartsWith(ActionSource.CopyFolder + "/", StringComparison.Ordinal) ? Texts().GetValueOrDefault(path) : null;
}
