using System.Text;

namespace Pushback.Core.Processes;

internal sealed record ProcessResult(int ExitCode, byte[] Bytes, string Error)
{
    public bool Succeeded => ExitCode == 0;

    /// <summary>The output without its final line break.</summary>
    public string Text => Encoding.UTF8.GetString(Bytes).TrimEnd('\n');

    public string[] Lines => Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
