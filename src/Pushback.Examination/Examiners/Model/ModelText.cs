using Pushback.Core.Text;
using Pushback.Examination.Privacy;

namespace Pushback.Examination.Examiners.Model;

/// <summary>Makes what a model wrote fit to save and show.</summary>
internal static class ModelText
{
    public static string Line(string? text, int maxLength = 600) => SafeText.Line(Redacted.Of(text ?? "").Text.Trim(), maxLength);
}
