using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using Pushback.Core;
using Pushback.Core.Adoption;
using Pushback.Core.Storage;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Workflows;

/// <summary>
/// The Action as files in a team's own repository. The check's source is one archive, so that the team's linters, scanners and
/// builds do not take it for their own.
/// </summary>
internal static class ActionCopy
{
    private const string Folder = ActionSource.CopyFolder;
    private const string SourceFile = CopiedAction.SourcePath;

    public static void Plan(EditPlan plan)
    {
        foreach (var (path, text) in CopiedAction.Texts())
        {
            plan.SetText(path, text);
        }

        // Not compared as compressed: runtimes differ in how they compress.
        var source = Source();
        if (!Holds(plan.State(SourceFile).Bytes, source))
        {
            var real = Paths.Real(plan.Locate(SourceFile));
            if (!Paths.IsInside(real, Paths.Real(plan.WorkTree)))
            {
                throw new PushbackException($"{SourceFile} is a link that leads outside the repository.", "Remove it and run this again.");
            }

            plan.Put(real, plan.State(real) with { Bytes = Compress(source) });
        }
    }

    /// <summary>The first of its files that the working tree lacks, or null.</summary>
    public static string? MissingFile(string workTree) =>
        ActionSource.CopyFiles.Select(name => $"{Folder}/{name}").FirstOrDefault(path => !File.Exists(Path.Combine(workTree, path)));

    /// <summary>Whether the working tree's copy is the one that this tool would write.</summary>
    public static bool IsCurrent(string workTree)
    {
        var plan = new EditPlan(workTree);
        Plan(plan);
        return plan.Edits.Count == 0;
    }

    private static byte[] Source()
    {
        using var bytes = new MemoryStream();
        using (var tar = new TarWriter(bytes, leaveOpen: true))
        {
            foreach (
                var (path, text) in Embedded.Folder("source", typeof(ActionCopy).Assembly).OrderBy(file => file.Key, StringComparer.Ordinal)
            )
            {
                using var content = new MemoryStream(Encoding.UTF8.GetBytes(text));
                var entry = new UstarTarEntry(TarEntryType.RegularFile, path)
                {
                    DataStream = content,
                    ModificationTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero),
                };
                tar.WriteEntry(entry);
            }
        }

        return bytes.ToArray();
    }

    private static byte[] Compress(byte[] source)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Optimal))
        {
            gzip.Write(source);
        }

        return bytes.ToArray();
    }

    private static bool Holds(byte[]? compressed, byte[] source)
    {
        using var gzip = new GZipStream(new MemoryStream(compressed ?? []), CompressionMode.Decompress);
        var found = new byte[source.Length + 1];
        try
        {
            var length = gzip.ReadAtLeast(found, found.Length, throwOnEndOfStream: false);
            return found.AsSpan(0, length).SequenceEqual(source);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
