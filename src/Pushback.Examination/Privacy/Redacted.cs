namespace Pushback.Examination.Privacy;

/// <summary>Text that has been through the redactor. Nothing else makes one, so what takes one cannot get raw text.</summary>
internal sealed record Redacted
{
    private Redacted(string text) => Text = text;

    public string Text { get; }

    /// <param name="wholeText">Not yet cut, quoted or escaped: half of a secret may not look like one.</param>
    public static Redacted Of(string wholeText) => new(Redactor.Text(wholeText));

    public override string ToString() => Text;
}
