using System.Text.Json.Nodes;
using Pushback.Cli.Reports;
using Pushback.Core;
using Pushback.Core.Gate;

namespace Pushback.Cli.Mcp;

/// <summary>What makes two calls the same call.</summary>
/// <param name="Change">The branch, commit or pull request, or the digest, that it is about.</param>
/// <param name="Input">What else the reply depends on.</param>
internal sealed record JobKey(string Tool, string Directory, string Change, string? Input = null);

/// <summary>Where a change stood at a call, as far as that is known without the network.</summary>
internal sealed record Situation(string? Digest, GateState? State = null);

/// <summary>The jobs whose results have not been collected. The same call, made again, picks its job up.</summary>
internal sealed class Jobs(TimeSpan patience) : IDisposable
{
    private readonly Lock turn = new();
    private readonly Dictionary<JobKey, Job> jobs = [];

    public async Task<string> RunAsync(Call call, JobKey key, Situation situation, Func<Job, Task<JsonObject>> work)
    {
        var job = JoinOrStart(key, situation, work);
        if (!await job.WaitAsync(call, patience))
        {
            return ToolReply.Waiting(job.Digest, job.Activity, job.WantsForm);
        }

        var wasGivenUp = job.Cancel.IsCancellationRequested && job.Result.IsCanceled;
        Drop((_, each) => each == job);
        if (wasGivenUp)
        {
            throw new PushbackException("A later call has taken this one's place.", "Go by that call's reply.");
        }

        return Json.Of(await job.Result);
    }

    /// <summary>For when the developer answers in another way.</summary>
    public void WithdrawForms(string digest) => Drop((_, job) => job.WantsForm && job.Digest == digest);

    public void Dispose() => Drop((_, _) => true);

    private static bool IsOutdated(Job job, Situation now)
    {
        if (job.Result.IsCompleted)
        {
            // A pass changes the state itself. Any other result has been overtaken by a pass elsewhere.
            var isPass = job.Result.IsCompletedSuccessfully && (string?)job.Result.Result["outcome"] == "passed";
            return job.Situation.Digest != now.Digest || (job.Situation.State != now.State && !isPass);
        }

        // A client that calls afresh while it holds a paused form has dropped that form.
        return job.IsPaused || (job.WantsForm && job.Situation.State != now.State);
    }

    private Job JoinOrStart(JobKey key, Situation situation, Func<Job, Task<JsonObject>> work)
    {
        Drop((each, job) => each == key && IsOutdated(job, situation));
        lock (turn)
        {
            if (!jobs.TryGetValue(key, out var job))
            {
                job = new Job(situation, work);
                jobs.Add(key, job);
            }

            return job;
        }
    }

    private void Drop(Func<JobKey, Job, bool> isDropped)
    {
        List<KeyValuePair<JobKey, Job>> dropped;
        lock (turn)
        {
            dropped = [.. jobs.Where(each => isDropped(each.Key, each.Value))];
            dropped.ForEach(each => jobs.Remove(each.Key));
        }

        dropped.ForEach(each => each.Value.Dispose());
    }
}
