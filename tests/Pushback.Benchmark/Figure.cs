namespace Pushback.Benchmark;

/// <summary>A row of the report.</summary>
internal sealed record Figure(string Work, string Measured, string Against, double Value, string Unit, double Target)
{
    public bool IsMet => Value <= Target;

    public static Figure Ratio(string work, double milliseconds, string baseline, double baselineMilliseconds, double target) =>
        new(work, $"{milliseconds:0} ms", $"{baseline}: {baselineMilliseconds:0} ms", milliseconds / baselineMilliseconds, "×", target);

    public override string ToString() =>
        $"| {Work} | {Measured} | {Against} | {Value:0.0#}{Unit} | {Target}{Unit}{(IsMet ? "" : " MISSED")} |";
}
