using System.Diagnostics;
using System.Net;
using System.Text.Json;

namespace Pushback.Tests.Web;

public sealed class PageTests : SandboxTest
{
    [SkippableFact]
    public void A_browser_goes_from_blocked_to_pushed_and_markup_stays_text()
    {
        var (browser, node) = (Programs.Need("chromium"), Programs.NeedNode());
        var file = OperatingSystem.IsWindows() ? "&lt;img&gt;.txt" : "<img src=x onerror=alert(1)>.txt";
        const string Markup = "</td><script>alert(1)</script>";
        var dev = Shop.In(World);
        dev.Commit(file, Markup + "\n");
        dev.Blocked().Says("verify --web");
        using var page = new Page(dev);

        var seen = dev.Typing(
                JsonSerializer.Serialize(
                    new
                    {
                        address = page.Address,
                        browser,
                        shrugs = Shop.Shrugs,
                        informed = Shop.Informed,
                        file,
                    }
                )
            )
            .Run(node, Checkout.PathOf("tests/programs/page-driver.js"))
            .Succeeds()
            .Json;

        Assert.Empty(seen["faults"]!.AsArray());
        Assert.Equal(("dark", 4, 0), ((string)seen["theme"]!, (int)seen["columns"]!, (int)seen["markup"]!));
        Assert.Equal(Shop.Shrugs, seen["kept"]!.AsArray().GetValues<string>());
        Assert.Contains(Markup, (string)seen["diff"]!, StringComparison.Ordinal);
        Assert.Contains("send_receipt(order)", (string)seen["read"]!, StringComparison.Ordinal);
        Assert.Equal(0, page.ExitCode());
        Assert.EndsWith("via=web", dev.Message(), StringComparison.Ordinal);
        dev.Passes();
    }

    [Fact]
    public async Task Only_the_browser_that_brought_the_token_is_served()
    {
        using var page = new Page(Shop.In(World));
        using var browser = new HttpClient(new HttpClientHandler { UseProxy = false });
        using var stranger = new HttpClient(new HttpClientHandler { UseProxy = false });
        var (root, origin) = (page.Address.GetLeftPart(UriPartial.Path), page.Address.GetLeftPart(UriPartial.Authority));

        Assert.Equal(HttpStatusCode.Forbidden, (await stranger.GetAsync(root + "?token=guess")).StatusCode);
        using var first = (await browser.GetAsync(page.Address)).EnsureSuccessStatusCode();
        Assert.StartsWith("default-src 'none'", first.Headers.GetValues("Content-Security-Policy").Single(), StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.Forbidden, (await stranger.GetAsync(page.Address)).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await stranger.GetAsync(root + "change")).StatusCode);
        Assert.False(await Accepts(HttpMethod.Get, "change", "Host", $"rebound.example:{page.Address.Port}"));
        Assert.False(await Accepts(HttpMethod.Post, "close", "Origin", "http://other.example"));
        Assert.True(await Accepts(HttpMethod.Post, "close", "Origin", origin));
        Assert.Equal(1, page.ExitCode());

        async Task<bool> Accepts(HttpMethod method, string path, string header, string value)
        {
            using var request = new HttpRequestMessage(method, root + path) { Headers = { { header, value }, { "Connection", "close" } } };
            return (await browser.SendAsync(request)).IsSuccessStatusCode;
        }
    }

    [Fact]
    public void It_ends_when_nobody_comes() =>
        Shop.In(World).Tool("verify", "--web", "--no-open", "--idle", "1").Exits(1).Says("left idle");

    private sealed class Page : IDisposable
    {
        private readonly Process server;

        public Page(Clone dev)
        {
            server = Process.Start(dev.StartInfo("dotnet-pushback", "verify", "--web", "--no-open"))!;
            server.StandardOutput.ReadLine();
            Address = new Uri(server.StandardOutput.ReadLine()!);
            Assert.Equal("127.0.0.1", Address.Host);
        }

        public Uri Address { get; }

        public int? ExitCode() => server.WaitForExit(TimeSpan.FromMinutes(1)) ? server.ExitCode : null;

        public void Dispose()
        {
            server.Kill(entireProcessTree: true);
            server.Dispose();
        }
    }
}
