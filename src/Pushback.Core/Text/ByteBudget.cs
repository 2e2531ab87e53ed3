using System.Text;

namespace Pushback.Core.Text;

internal static class ByteBudget
{
    /// <summary>As many of the first lines as fit in so many bytes of UTF-8, with their line ends.</summary>
    public static List<string> Fitting(IEnumerable<string> lines, int bytes)
    {
        var fitting = new List<string>();
        var used = 0L;
        foreach (var line in lines)
        {
            used += Encoding.UTF8.GetByteCount(line) + 1;
            if (used > bytes)
            {
                break;
            }

            fitting.Add(line);
        }

        return fitting;
    }
}
