using Pushback.Core.Git;
using Pushback.Core.Receipts;

namespace Pushback.Tests.Recording;

public sealed class FoldingTests
{
    private static readonly string Digest = new('d', 64);

    private static readonly Trailer Ordinary = new(Digest, new Attestation("offline", null, Via.Terminal))
    {
        Commits = 2,
        Base = [new string('a', 40)],
    };

    private static readonly Trailer Largest = new(Digest, new Attestation("model", "hf.co/" + new string('m', 94), Via.Elicitation))
    {
        Commits = 20_000,
        Base = [.. "0123456789abcdef".Select(digit => new string(digit, 64))],
        Squashed = new string('e', 64),
        Edited = 4,
        Signature = Convert.ToBase64String([.. Enumerable.Range(0, 1100).Select(n => (byte)n)]),
    };

    [Fact]
    public void The_first_line_holds_all_that_a_check_from_before_folding_needs() =>
        Assert.Equal($"Pushback-Verified: {Digest} examiner=offline\n  commits=2 base={new string('a', 40)} via=terminal", Text(Ordinary));

    [Fact]
    public void Every_trailer_fits_in_100_columns_and_reads_back_the_same()
    {
        var random = new Random(13);
        for (var round = 0; round < 500; round++)
        {
            var idLength = random.Next(2) == 0 ? 40 : 64;
            var trailer = Largest with
            {
                Attestation = Largest.Attestation with { Model = Largest.Attestation.Model![..random.Next(1, 101)] },
                Base = [.. Largest.Base.Take(random.Next(17)).Select(id => id[..idLength])],
                Signature = Largest.Signature![..random.Next(1, 400)],
            };

            Assert.All(Text(trailer).Split('\n'), line => Assert.InRange(line.Length, 1, 100));
            Assert.Equivalent(trailer, Assert.Single(TrailersIn($"Subject\n\n{Text(trailer)}\nReviewed-by: Bo\n")), strict: true);
        }
    }

    [Theory]
    [InlineData("\n", "\n    ")]
    [InlineData("\n", "\n\t")]
    [InlineData("\n", "\r\n")]
    [InlineData("\n  ", "\n")]
    public void A_squash_may_indent_flatten_or_repeat_trailers(string old, string replacement)
    {
        var squash = $"Land it\n\n* One\n\n{Text(Largest)}\n\n* Two\n\n{Text(Ordinary)}\n{Text(Largest)}\nThanks\n";
        squash = squash.Replace(old, replacement, StringComparison.Ordinal);

        Assert.Equal([Text(Largest), Text(Ordinary), Text(Largest)], TrailersIn(squash).Select(Text));
        Assert.Equal("Landit*One*TwoThanks", string.Concat(TrailerText.Without(squash).Where(c => !char.IsWhiteSpace(c))));
    }

    [Fact]
    public void A_trailer_on_one_line_still_reads()
    {
        var message =
            $"Subject\n\nPushback-Verified: {Digest} commits=2 base={Ordinary.Base[0]} examiner=offline via=terminal\n"
            + $"Pushback-Signature: {Largest.Signature}\n  Thanks\n";

        Assert.Equivalent(Ordinary with { Signature = Largest.Signature }, Assert.Single(TrailersIn(message)), strict: true);
    }

    [Fact]
    public void Lines_that_an_older_release_left_behind_are_cleared_and_the_users_are_kept()
    {
        const string Users = "Subject\n\n  retries=3\n  model=big\n\nReviewed-by: Bo,\n  on paper\n";
        var leftBehind = Text(Largest with { Signature = null, Base = Ordinary.Base }).Split('\n', 2)[1];

        Assert.Equal(Users + "size=3\n", TrailerText.Without($"{Users}{leftBehind}\n{Text(Ordinary)}\nsize=3\n"));
    }

    [Fact]
    public void A_later_line_cannot_put_in_another_examiner() =>
        Assert.Equal("offline", Assert.Single(TrailersIn(Text(Ordinary) + "\n  examiner=model")).Attestation.Examiner);

    private static string Text(Trailer trailer) => string.Join('\n', trailer.Folded());

    private static List<Trailer> TrailersIn(string message) => Trailer.In(new Commit(new string('c', 40), "", [], "", message));
}
