using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Pushback.Core.Processes;

/// <summary>A running program with its three streams piped. Disposing it ends the program.</summary>
internal sealed class ChildProcess : IDisposable
{
    private const int ErrorBytesKept = 16 * 1024;
    private const int BytesThatFitAnyPipe = 512;

    private readonly Process process;
    private readonly Thread errorReader;
    private readonly MemoryStream error = new();
    private readonly Timer? deadline;
    private volatile bool timedOut;

    /// <param name="environment">Variables to set; a null value removes one.</param>
    public ChildProcess(
        string program,
        IReadOnlyList<string> arguments,
        string directory,
        IReadOnlyDictionary<string, string?>? environment = null,
        TimeSpan? timeLimit = null
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = directory,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
        };
        if (environment is not null)
        {
            foreach (var (name, value) in environment)
            {
                if (value is null)
                {
                    start.Environment.Remove(name);
                }
                else
                {
                    start.Environment[name] = value;
                }
            }
        }

        try
        {
            process = Process.Start(start)!;
        }
        catch (Win32Exception fault)
        {
            throw new PushbackException($"Cannot start {program}: {fault.Message}", "Check that it is installed and may be run.", fault);
        }

        Input = Plain(process.StandardInput.BaseStream, FileAccess.Write);
        Output = Plain(process.StandardOutput.BaseStream, FileAccess.Read);
        errorReader = new Thread(KeepErrors) { IsBackground = true };
        errorReader.Start(Plain(process.StandardError.BaseStream, FileAccess.Read));
        deadline = timeLimit is { } limit ? new Timer(_ => Expire(), null, limit, Timeout.InfiniteTimeSpan) : null;
    }

    public Stream Input { get; }

    public Stream Output { get; }

    /// <summary>Whether the program was ended for passing its time limit.</summary>
    public bool TimedOut => timedOut;

    /// <summary>Sends the input, reads all the output and waits for the end.</summary>
    /// <param name="maxBytes">A program that prints more is ended, and the result holds a little more than this.</param>
    public ProcessResult Complete(byte[]? input = null, long maxBytes = long.MaxValue)
    {
        if (input is null || input.Length <= BytesThatFitAnyPipe)
        {
            Feed(input ?? []);
        }
        else
        {
            // On its own thread: a program that answers as it reads would otherwise fill its pipe and stall.
            new Thread(() => Feed(input)) { IsBackground = true }.Start();
        }

        using var output = new MemoryStream();
        var buffer = new byte[32 * 1024];
        while (output.Length <= maxBytes && Output.Read(buffer) is > 0 and var count)
        {
            output.Write(buffer, 0, count);
        }

        if (output.Length > maxBytes)
        {
            Kill();
        }

        process.WaitForExit();

        // A helper that the program left behind, such as a signing agent, may hold the pipe open for good.
        errorReader.Join(TimeSpan.FromSeconds(2));
        lock (error)
        {
            return new ProcessResult(process.ExitCode, output.ToArray(), Encoding.UTF8.GetString(error.ToArray()).Trim());
        }
    }

    public void Kill(bool withChildren = true)
    {
        try
        {
            process.Kill(withChildren);
        }
        catch (Exception fault) when (fault is InvalidOperationException or Win32Exception or AggregateException)
        {
            // It has ended already.
        }
    }

    public void Dispose()
    {
        deadline?.Dispose();
        Kill(withChildren: false);
        Feed([]);
        Output.Dispose();
        process.Dispose();
    }

    // On Unix a pipe stream reads through a socket, and starting the socket machinery takes longer than git does.
    private static Stream Plain(Stream stream, FileAccess access)
    {
        if (OperatingSystem.IsWindows() || stream is not PipeStream { SafePipeHandle: var pipe })
        {
            return stream;
        }

        var handle = new SafeFileHandle(pipe.DangerousGetHandle(), ownsHandle: true);
        pipe.SetHandleAsInvalid();
        return new FileStream(handle, access, bufferSize: 0);
    }

    private void Expire()
    {
        timedOut = true;
        Kill();
    }

    private void Feed(byte[] input)
    {
        try
        {
            using var stream = Input;
            if (input.Length > 0)
            {
                stream.Write(input);
            }
        }
        catch (Exception fault) when (fault is IOException or ObjectDisposedException)
        {
            // The program stopped reading; its exit code says why.
        }
    }

    private void KeepErrors(object? source)
    {
        using var stream = (Stream)source!;
        var buffer = new byte[4096];
        while (stream.Read(buffer) is > 0 and var count)
        {
            lock (error)
            {
                error.Write(buffer, 0, (int)Math.Min(count, ErrorBytesKept - error.Length));
            }
        }
    }
}
