using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Pushback.Tests.Web;

public sealed class PageServerTests : SandboxTest
{
    [Fact]
    public async Task Only_the_browser_that_brought_the_token_is_served()
    {
        using var page = new ServedPage(Shop.In(World));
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

    [Fact]
    public async Task A_pass_that_cannot_be_recorded_ends_the_command_with_its_cause()
    {
        var dev = Shop.In(World);
        using var page = new ServedPage(dev);
        using var browser = await page.EnterAsync();
        var step = await Post("step", new { });
        var answers = step["questions"]!.AsArray().Zip(Shop.Informed, (question, text) => new { id = (string?)question!["id"], text });
        dev.Commit("later.py");

        var reply = await Post("answers", new { digest = (string?)step["digest"], answers });

        Assert.Contains("the change has moved on", (string?)reply["error"], StringComparison.Ordinal);
        Assert.True((bool)reply["is_last"]!);
        Assert.Equal(2, page.ExitCode());

        async Task<JsonNode> Post(string name, object body) =>
            JsonNode.Parse(await (await browser.PostAsJsonAsync(name, body)).Content.ReadAsStringAsync())!;
    }

    [Fact]
    public async Task Only_committed_files_that_are_not_private_can_be_opened()
    {
        var dev = Shop.In(World);
        dev.Commit(".env", "NAME=kept-from-view\n");
        dev.Write("draft.py", "kept-from-view\n");
        dev.Write("../outside.py", "kept-from-view\n");
        using var page = new ServedPage(dev);
        using var browser = await page.EnterAsync();

        Assert.Contains("order.mark_paid()", await browser.GetStringAsync("view?path=checkout.py"), StringComparison.Ordinal);
        foreach (var path in new[] { ".env", "./.env", "draft.py", "../outside.py", dev.PathOf("draft.py"), "" })
        {
            using var reply = await browser.GetAsync("view?path=" + Uri.EscapeDataString(path));
            var view = JsonNode.Parse(await reply.Content.ReadAsStringAsync())!;
            Assert.True(view["error"] is not null || view["lines"]!.AsArray().Count == 0, path);
        }
    }

    [Fact]
    public async Task A_model_at_hand_is_sent_nothing_unless_it_is_chosen()
    {
        using var model = new LoopbackModel();
        var dev = model.For(Shop.In(World)).With("PUSHBACK_PROVIDER", "");
        using var page = new ServedPage(dev);
        using var browser = await page.EnterAsync();

        Assert.Equal(HttpStatusCode.BadRequest, await Post("tour", new { }));
        Assert.Equal(HttpStatusCode.BadRequest, await Post("step", new { }));
        Assert.Equal(HttpStatusCode.BadRequest, await Post("examiner", new { provider = "command" }));
        Assert.Equal(HttpStatusCode.OK, await Post("examiner", new { provider = "offline" }));
        Assert.Equal(HttpStatusCode.OK, await Post("examiner", new { provider = "openai" }));
        Assert.Equal(HttpStatusCode.OK, await Post("step", new { }));

        Assert.Empty(model.Calls);
        using var later = new ServedPage(dev);
        using var again = await later.EnterAsync();
        Assert.Equal("offline", (string?)JsonNode.Parse(await again.GetStringAsync("talk"))!["examiner"]?["name"]);

        async Task<HttpStatusCode> Post(string name, object body) => (await browser.PostAsJsonAsync(name, body)).StatusCode;
    }
}
