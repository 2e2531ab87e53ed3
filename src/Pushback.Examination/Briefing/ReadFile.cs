using Pushback.Core.Changes;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>Why a changed line or a hunk says little about what its author decided.</summary>
internal enum Mechanical
{
    None,

    /// <summary>Only its layout changed.</summary>
    Reindented,

    /// <summary>It stands unchanged in another place of the change.</summary>
    Moved,

    /// <summary>The same edit is made in several places. One of them counts.</summary>
    Repeated,

    /// <summary>Comments, imports and blank lines.</summary>
    Remarks,

    /// <summary>Tests, and their fakes, mocks and helpers.</summary>
    TestSupport,

    /// <summary>Generated or copied in.</summary>
    Derived,
}

/// <summary>An added or removed line, and what is known about it.</summary>
internal sealed class EditedLine(PatchLine line, CodeLine code, Declaration? declaration)
{
    public PatchLine Line { get; } = line;

    public CodeLine Code { get; } = code;

    /// <summary>The one that holds it, on its own side of the change.</summary>
    public Declaration? Declaration { get; } = declaration;

    public Mechanical Mechanical { get; set; }

    public bool IsAdded => Line.Sign == '+';

    public int Number => IsAdded ? Line.NewNumber : Line.OldNumber;

    /// <summary>Whether a definition starts on it.</summary>
    public bool IsHeading => Declaration is { IsPrototype: false } && Declaration.First == Number;

    public bool IsSubstance => Mechanical == Mechanical.None;
}

/// <summary>A changed file whose lines were read: its patch, and the outline of each side.</summary>
internal sealed class ReadFile
{
    private readonly Dictionary<PatchLine, EditedLine> edited = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<int> addedNumbers;

    /// <param name="before">The whole file as it was. Null when there is none to outline.</param>
    public ReadFile(FilePatch patch, string[]? before, string[]? after)
    {
        Patch = patch;
        Language = FileKinds.LanguageOf(File.Path);
        IsCode = FileKinds.IsCode(File.Path);
        Before = Outline.Of(File.OldPath, before);
        After = Outline.Of(File.Path, after);
        IsTest = FileKinds.IsTest(File.Path);
        IsDerived = FileKinds.IsDerived(File.Path) || (File.Status == FileStatus.Deleted ? Before : After).IsGenerated;
        foreach (var line in patch.Hunks.SelectMany(hunk => hunk.Lines).Where(line => line.Sign != ' '))
        {
            var declaration = line.Sign == '+' ? After.Around(line.NewNumber) : Before.Around(line.OldNumber);
            edited[line] = new EditedLine(line, CodeOf(line), declaration);
        }

        addedNumbers = [.. edited.Values.Where(edit => edit.IsAdded).Select(edit => edit.Number)];
    }

    public FilePatch Patch { get; }

    public FileChange File => Patch.File;

    public Outline Before { get; }

    public Outline After { get; }

    public Language Language { get; }

    public bool IsCode { get; }

    public bool IsTest { get; }

    public bool IsDerived { get; }

    public IEnumerable<EditedLine> Edits => Patch.Hunks.SelectMany(EditsIn);

    public static ReadFile From(Walkthrough walk, FilePatch patch)
    {
        var file = patch.File;
        var isWorthOutlining = FileKinds.LanguageOf(file.Path) != Language.Other && !FileKinds.IsDerived(file.Path);
        return isWorthOutlining ? new ReadFile(patch, walk.Before(file), walk.After(file)) : new ReadFile(patch, null, null);
    }

    /// <summary>Null for an unchanged line.</summary>
    public EditedLine? EditOf(PatchLine line) => edited.GetValueOrDefault(line);

    /// <summary>Whether the line with that number in the new file is an added one.</summary>
    public bool Adds(int number) => addedNumbers.Contains(number);

    public List<EditedLine> EditsIn(Hunk hunk) => [.. hunk.Lines.Select(EditOf).OfType<EditedLine>()];

    public CodeLine CodeOf(PatchLine line)
    {
        var known =
            line.Sign == '-' ? Before.Lines.ElementAtOrDefault(line.OldNumber - 1) : After.Lines.ElementAtOrDefault(line.NewNumber - 1);

        // A large file has no outline, nor has one of an unknown kind.
        return known ?? CodeReader.Read(File.Path, [line.Text])[0];
    }

    /// <summary>Whether the line is there for the tests, even in a file that is not.</summary>
    public bool IsForTests(EditedLine edit)
    {
        var outline = edit.IsAdded ? After : Before;
        var type = edit.Declaration is { Kind: SymbolKind.Type } ? edit.Declaration.Name : edit.Declaration?.Owner;
        return IsTest || outline.IsInTest(edit.Number) || (type is not null && FileKinds.IsDouble(type));
    }
}
