namespace Pushback.Benchmark;

/// <summary>A row of the report.</summary>
/// <param name="Target">Null for a figure that is only reported.</param>
internal sealed record Figure(string Work, string Measured, string Against, double Value, string Unit, double? Target)
{
    public bool IsMet => Target is null || Value <= Target;

    public static Figure Ratio(string work, double milliseconds, string baseline, double baselineMilliseconds, double? target) =>
        new(work, Time(milliseconds), $"{baseline}: {Time(baselineMilliseconds)}", milliseconds / baselineMilliseconds, "×", target);

    public static Figure Seconds(string work, double milliseconds, double target) => new(work, "", "", milliseconds / 1000, " s", target);

    public override string ToString()
    {
        var target = Target is null ? "" : $"{Target}{Unit}";
        return $"| {Work} | {Measured} | {Against} | {Value:0.##}{Unit} | {target}{(IsMet ? "" : " MISSED")} |";
    }

    private static string Time(double milliseconds) => milliseconds < 2000 ? $"{milliseconds:0} ms" : $"{milliseconds / 1000:0.0} s";
}
