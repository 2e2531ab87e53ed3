namespace Pushback.Examination.Briefing;

/// <summary>A line of a file.</summary>
/// <param name="Code">The text with its comments turned into spaces, and the insides of its strings into <see cref="Filler"/>.</param>
/// <param name="StartsInString">Whether a string from the lines above goes on in it, so that its indentation means nothing.</param>
internal sealed record CodeLine(string Text, string Code, bool StartsInString = false)
{
    public const char Filler = '\u0001';

    private static readonly HashSet<string> Closers = CodeWords.Set("end else fi done do begin try");

    public List<string> Words => field ??= CodeWords.Of(Code);

    public int Indent => Text.Length - Text.AsSpan().TrimStart().Length;

    /// <summary>Blank, or only a comment.</summary>
    public bool IsEmpty => Code.AsSpan().IsWhiteSpace();

    /// <summary>Brackets, "end" and the like: it says nothing by itself.</summary>
    public bool IsPunctuation =>
        !Code.Contains(Filler, StringComparison.Ordinal)
        && Words.TrueForAll(word => word is "{" or "}" or "(" or ")" or "[" or "]" or ";" or "," or ":" || Closers.Contains(word));

    /// <summary>The text, without the comment at its end.</summary>
    public string WithoutComment => Text[..Code.AsSpan().TrimEnd().Length];

    /// <summary>What is left when layout and comments are taken away.</summary>
    public string Essence => field ??= Kept(keepsGaps: false);

    /// <summary>The same, with one space for each gap within it.</summary>
    public string SpacedEssence => field ??= Kept(keepsGaps: true);

    /// <summary>Whether an import from the lines above goes on in it.</summary>
    public bool ContinuesImport { get; init; }

    public bool IsImport => ContinuesImport || StartsImport;

    private bool StartsImport =>
        Words switch
        {
            ["import" or "package" or "require" or "require_relative" or "require_once", not ("(" or "=" or "." or ":"), ..] => true,
            ["import", "("] or ["#", "include" or "import", ..] or ["pub", "use", ..] or ["@", "testable", ..] => true,
            ["from", ..] => Words.Contains("import"),
            ["use", _, "::", ..] => true,
            ["using" or "use" or "namespace", ..] => Words[^1] == ";" && !Words.Contains("(") && !Words.Contains("="),
            _ => false,
        };

    /// <summary>The code, with those of its strings that are names and not sentences.</summary>
    public string WithoutSentences()
    {
        var code = Code.ToCharArray();
        for (var start = Code.IndexOf(Filler, StringComparison.Ordinal); start >= 0;)
        {
            var length = Code.AsSpan(start).IndexOfAnyExcept(Filler);
            var text = length < 0 ? Text.AsSpan(start) : Text.AsSpan(start, length);
            if (!text.Contains(' '))
            {
                text.CopyTo(code.AsSpan(start));
            }

            start = Code.IndexOf(Filler, start + text.Length);
        }

        return new string(code);
    }

    private string Kept(bool keepsGaps)
    {
        var kept = new char[Text.Length];
        var length = 0;
        for (var at = 0; at < Text.Length; at++)
        {
            if (!char.IsWhiteSpace(Code[at]))
            {
                kept[length++] = Text[at];
            }
            else if (keepsGaps && length > 0 && at + 1 < Text.Length && !char.IsWhiteSpace(Code[at + 1]))
            {
                kept[length++] = ' ';
            }
        }

        return new string(kept, 0, length);
    }
}
