using Pushback.Cli.Web;

namespace Pushback.Tests.Web;

public sealed class BrowserTests : SandboxTest
{
    [SkippableTheory]
    [InlineData("DISPLAY", "xdg-open wslview")]
    [InlineData("WAYLAND_DISPLAY", "xdg-open wslview")]
    [InlineData("BROWSER", "chosen wslview")]
    [InlineData("SSH_CONNECTION", "wslview")]
    public void Without_a_display_no_text_browser_uses_up_the_address(string variable, string expected)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Other systems have one way to open a browser.");

        var openers = Browser.Openers(name => name == variable ? "chosen" : null);

        Assert.Equal(expected, string.Join(' ', openers));
    }

    [SkippableFact]
    public void Ctrl_c_does_not_close_the_browser()
    {
        Skip.If(OperatingSystem.IsWindows(), "The system starts the browser there.");
        var dev = World.Plain().Branch();
        dev.Commit("feature.py");
        var browser = dev.Script("../browser", "kill -INT $$; touch ../still-open");

        dev.With("BROWSER", browser).Tool("explain", "--web", "--idle", "1").Succeeds();

        Assert.True(SpinWait.SpinUntil(() => File.Exists(dev.PathOf("../still-open")), TimeSpan.FromMinutes(1)));
    }
}
