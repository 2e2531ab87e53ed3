namespace Pushback.Examination.Examiners.Offline;

internal enum DetailKind
{
    Name,
    Number,

    /// <summary>A few tokens in a row from the changed lines. Where it has a line break, an answer may have anything.</summary>
    Quote,
}

/// <summary>Something written in the change that code can look for in an answer, whatever its language.</summary>
internal sealed record Detail(DetailKind Kind, string Text)
{
    public static Detail Name(string name) => new(DetailKind.Name, name);

    public static Detail Number(double value) => new(DetailKind.Number, Quantities.Format(value));

    public static IEnumerable<Detail> Names(IEnumerable<string> names) => names.Where(name => name.Length > 0).Distinct().Select(Name);
}
