using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Pushback.Tests.Web;

/// <summary>A running <c>verify --web</c>.</summary>
internal sealed class ServedPage : IDisposable
{
    private readonly Clone dev;
    private readonly Process server;

    public ServedPage(Clone dev)
    {
        this.dev = dev;
        server = Process.Start(dev.StartInfo("dotnet-pushback", "verify", "--web", "--no-open"))!;
        server.StandardOutput.ReadLine();
        Address = new Uri(server.StandardOutput.ReadLine() ?? throw new InvalidOperationException(server.StandardError.ReadToEnd()));
        Assert.Equal("127.0.0.1", Address.Host);
    }

    public Uri Address { get; }

    /// <summary>What Chromium saw on a journey of <c>page-driver.js</c>. Errors, parsed markup and axe-core can fail it.</summary>
    public JsonNode Drive(string journey, string file = "", string[]? answers = null)
    {
        var given = new { journey, address = Address, browser = Programs.Need("chromium"), answers = answers ?? Shop.Informed, file };
        var driver = Checkout.PathOf("tests/programs/page-driver.js");
        var seen = dev.Typing(JsonSerializer.Serialize(given)).Run(Programs.NeedNode(), driver).Succeeds().Json;
        var faults = seen["faults"]!.AsArray();
        Assert.True(faults.Count == 0, string.Join('\n', faults.GetValues<string>()));
        return seen;
    }

    /// <summary>A client that has brought the token, and sends what the page would.</summary>
    public async Task<HttpClient> EnterAsync()
    {
        var client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = Address };
        (await client.GetAsync(Address)).EnsureSuccessStatusCode().Dispose();
        client.DefaultRequestHeaders.Add("Origin", Address.GetLeftPart(UriPartial.Authority));
        return client;
    }

    public int? ExitCode() => server.WaitForExit(TimeSpan.FromMinutes(1)) ? server.ExitCode : null;

    public void Dispose()
    {
        server.Kill(entireProcessTree: true);
        server.Dispose();
    }
}
