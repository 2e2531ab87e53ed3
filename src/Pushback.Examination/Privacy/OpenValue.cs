using System.Buffers;

namespace Pushback.Examination.Privacy;

/// <summary>The value of a secret, when it starts or goes on below the line that names it.</summary>
internal abstract class OpenValue
{
    /// <summary>Whether the syntax says that the next line belongs to the value.</summary>
    public virtual bool IsCertain => true;

    /// <summary>Adds this line's part of the value. False when the value does not go on after it.</summary>
    public abstract bool Continue(string line, List<Range> secrets);

    /// <summary>A string of many lines, or a here-document.</summary>
    public sealed class UpTo(string closing) : OpenValue
    {
        // What was taken for an opening may be none, and must not cost the rest of the file.
        private int linesLeft = 200;

        public override bool Continue(string line, List<Range> secrets)
        {
            var content = line.Content();
            var end = line.IndexOf(closing, StringComparison.Ordinal);
            secrets.Add(end < 0 ? content : content.Start..end);
            return end < 0 && --linesLeft > 0;
        }
    }

    /// <summary>A block of text in YAML.</summary>
    public sealed class IndentedPast(int indent) : OpenValue
    {
        public override bool Continue(string line, List<Range> secrets)
        {
            var content = line.Content();
            if (content.Start.Value <= indent && content.Start.Value < line.Length)
            {
                return false;
            }

            secrets.Add(content);
            return true;
        }
    }

    /// <summary>Lines that hold nothing but a value, after a line that ends where one should come.</summary>
    public sealed class Alone : OpenValue
    {
        private static readonly SearchValues<char> OfCode = SearchValues.Create(" \t:(){}[];");

        public override bool IsCertain => false;

        public override bool Continue(string line, List<Range> secrets)
        {
            var (start, end) = (line.Content().Start.Value, line.Content().End.Value);
            if (line.Has(start, "value:"))
            {
                secrets.Add(line.Past(start + "value:".Length, Scan.Spaces)..end);
                return false;
            }

            var text = line.AsSpan(start..end);
            var literal = text.TrimStart("+.- bru").TrimEnd(",;)]+.\\ ");
            if (literal.Length >= 5 && Scan.IsQuote(literal[0]) && literal[^1] == literal[0] && literal.Count(literal[0]) == 2)
            {
                var opening = start + text.IndexOf(literal[0]);
                secrets.Add((opening + 1)..(opening + literal.Length - 1));
                return true;
            }

            if (text.Length >= 6 && !text.ContainsAny(OfCode))
            {
                secrets.Add(start..end);
                return true;
            }

            return false;
        }
    }
}
