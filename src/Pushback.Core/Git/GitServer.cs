using System.Text;
using Pushback.Core.Processes;

namespace Pushback.Core.Git;

/// <summary>A git command that stays running and answers one request after another, so that none costs a process.</summary>
internal sealed class GitServer(GitProgram git, string name, string[] arguments) : IDisposable
{
    private ChildProcess? process;
    private ByteReader? reader;

    /// <summary>Sends the request and reads the whole answer. An answer that breaks off is an error, never a short result.</summary>
    public T Ask<T>(string request, Func<ByteReader, T> read)
    {
        process ??= git.Start(arguments);
        reader ??= new ByteReader(process.Output);
        var answered = false;
        try
        {
            process.Input.Write(Encoding.UTF8.GetBytes(request));
            process.Input.Flush();
            var answer = read(reader);
            answered = true;
            return answer;
        }
        catch (IOException)
        {
            throw GitProgram.Failure(name, process.Complete());
        }
        catch (InvalidDataException error)
        {
            throw new PushbackException(
                $"git {name} gave an answer that was not understood: {error.Message}",
                "Check the repository with `git fsck`.",
                error
            );
        }
        finally
        {
            if (!answered)
            {
                Dispose();
            }
        }
    }

    /// <summary>The same command, run by another git.</summary>
    public GitServer On(GitProgram other) => new(other, name, arguments);

    public void Dispose()
    {
        process?.Dispose();
        (process, reader) = (null, null);
    }
}
