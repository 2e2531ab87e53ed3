using Pushback.Cli.Web;

namespace Pushback.Tests.Web;

public sealed class BrowserTests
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
}
