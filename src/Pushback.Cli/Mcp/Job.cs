using System.Diagnostics;
using System.Text.Json.Nodes;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;

namespace Pushback.Cli.Mcp;

/// <summary>One tool call, for as long as the client waits for it.</summary>
internal sealed record Call(McpServer Client, IProgress<ProgressNotificationValue> Progress, CancellationToken Cancel)
{
    private readonly Stopwatch age = Stopwatch.StartNew();

    public TimeSpan Age => age.Elapsed;

    /// <summary>From this revision on, a form ends the request, and the client sends it again with the answers.</summary>
    public bool PausesForForms => string.CompareOrdinal(Client.NegotiatedProtocolVersion, "2026-07-28") >= 0;
}

/// <summary>Work that waits for a model or a person, and so outlives the call that began it.</summary>
internal sealed class Job : IDisposable
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(1);

    // A client can take a form off the screen without ever answering it.
    private static readonly TimeSpan FormTimeLimit = TimeSpan.FromMinutes(30);

    private readonly Lock turn = new();
    private readonly CancellationTokenSource stop = new();
    private TaskCompletionSource<Call> attendant = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool wantsForm;
    private volatile Call? formCarrier;

    public Job(Situation situation, Func<Job, Task<JsonObject>> work)
    {
        Situation = situation;
        Digest = situation.Digest;
        Cancel = stop.Token;
        Result = Task.Run(() => work(this));
    }

    /// <summary>Of the change, when the job began.</summary>
    public Situation Situation { get; }

    /// <summary>Of the change that is asked about. For a pull request, only the job finds that out.</summary>
    public string? Digest { get; set; }

    public Task<JsonObject> Result { get; }

    /// <summary>Set when the job is given up, and not when a call is.</summary>
    public CancellationToken Cancel { get; }

    /// <summary>Whether a form is open, or will be with the next call.</summary>
    public bool WantsForm => wantsForm;

    /// <summary>Whether the client has a form in hand, and no request of it is running.</summary>
    public bool IsPaused => formCarrier is { PausesForForms: true };

    public string Activity => wantsForm ? "The developer is answering in the form." : "The examiner is at work.";

    /// <summary>Shows a form as soon as a call is waiting, and keeps it open after that call. Null unless it is filled in.</summary>
    public async Task<ElicitResult?> AskAsync(ElicitRequestParams form)
    {
        wantsForm = true;
        try
        {
            var call = await Volatile.Read(ref attendant).Task.WaitAsync(Cancel);
            formCarrier = call;
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(Cancel);
            limit.CancelAfter(FormTimeLimit);
            var reply = await call.Client.ElicitAsync(form, limit.Token);
            return reply.IsAccepted ? reply : null;
        }
        catch (Exception fault) when (fault is McpException or OperationCanceledException && !Cancel.IsCancellationRequested)
        {
            return null;
        }
        finally
        {
            formCarrier = null;
            wantsForm = false;
        }
    }

    /// <summary>Sends progress until the job has ended, or the call's patience has. True in the first case.</summary>
    public async Task<bool> WaitAsync(Call call, TimeSpan patience)
    {
        Attend(call);
        try
        {
            var deadline = patience;
            while (true)
            {
                await Task.WhenAny(Result, Task.Delay(ProgressInterval, call.Cancel));
                call.Cancel.ThrowIfCancellationRequested();
                if (Result.IsCompleted)
                {
                    return true;
                }

                if (IsPaused)
                {
                    deadline = call.Age + ProgressInterval + patience;
                    continue;
                }

                if (call.Age >= deadline)
                {
                    return false;
                }

                call.Progress.Report(new ProgressNotificationValue { Progress = (float)call.Age.TotalSeconds, Message = Activity });
            }
        }
        finally
        {
            Leave(call);
        }
    }

    /// <summary>Stops the work, and withdraws an open form.</summary>
    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
    }

    private void Attend(Call call)
    {
        lock (turn)
        {
            if (attendant.Task.IsCompleted)
            {
                attendant = new(TaskCreationOptions.RunContinuationsAsynchronously);
            }

            attendant.SetResult(call);
        }
    }

    private void Leave(Call call)
    {
        lock (turn)
        {
            if (attendant.Task.IsCompleted && ReferenceEquals(attendant.Task.Result, call))
            {
                attendant = new(TaskCreationOptions.RunContinuationsAsynchronously);
            }
        }
    }
}
