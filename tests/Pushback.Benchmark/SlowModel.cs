using System.Net;
using System.Net.Sockets;
using Pushback.Measurement;

namespace Pushback.Benchmark;

/// <summary>A stand-in for a model on the loopback address. It says nothing for 20 s, and then hangs up.</summary>
internal sealed class SlowModel : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly TaskCompletionSource asked = new();

    /// <summary>Makes itself the examiner of all that is then run in the folder.</summary>
    public SlowModel(Scratch scratch)
    {
        listener.Start();
        scratch.Variables["PUSHBACK_PROVIDER"] = "openai";
        scratch.Variables["PUSHBACK_MODEL"] = "slow";
        scratch.Variables["PUSHBACK_ENDPOINT"] = $"http://{listener.LocalEndpoint}/v1";
        scratch.Variables["OPENAI_API_KEY"] = "none";
        _ = AcceptAsync();
    }

    /// <summary>A time measured without the model would say nothing about waiting for it.</summary>
    public void AwaitRequest()
    {
        if (!asked.Task.Wait(TimeSpan.FromSeconds(15)))
        {
            throw new InvalidOperationException("The stand-in model was never asked.");
        }
    }

    public void Dispose() => listener.Dispose();

    private static async Task HoldAsync(TcpClient client)
    {
        using (client)
        {
            await Task.Delay(TimeSpan.FromSeconds(20));
        }
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = HoldAsync(await listener.AcceptTcpClientAsync());
            asked.TrySetResult();
        }
    }
}
