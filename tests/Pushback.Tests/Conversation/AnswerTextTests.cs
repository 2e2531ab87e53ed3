using Pushback.Cli.Terminal;

namespace Pushback.Tests.Conversation;

public sealed class AnswerTextTests
{
    [Theory]
    [InlineData("x")]
    [InlineData("\n")]
    [InlineData("e\u0301")]
    [InlineData("😀")]
    [InlineData("👩\u200D💻")]
    public void What_is_drawn_as_one_character_is_passed_and_erased_as_one(string character)
    {
        var answer = new AnswerText($"a{character}{character}{character}");

        foreach (var key in new[] { ConsoleKey.Backspace, ConsoleKey.LeftArrow, ConsoleKey.Delete })
        {
            answer.Apply(new ConsoleKeyInfo('\0', key, shift: false, alt: false, control: false));
        }

        Assert.Equal("a" + character, answer.Text);
    }
}
