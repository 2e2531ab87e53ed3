using System.Text;
using CsCheck;
using Pushback.Core;
using Pushback.Core.Changes;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;
using Pushback.Examination.Briefing;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners.Model;

namespace Pushback.Tests.Faults;

/// <summary>Each parser gets damaged copies of a good input, and either reads one soundly or refuses it in the way that its callers expect.</summary>
public sealed class FuzzTests
{
    private static readonly string Id = new('a', 40);
    private static readonly string Digest = new('b', 64);

    [Fact]
    public void Ref_lines() =>
        Fuzz<PushbackException>($"HEAD@{{1 day ago}} {Id} refs/heads/x {Id}\nrefs/tags/v {Digest} refs/tags/v {Digest}\n", text =>
        {
            var updates = RefUpdate.ParseAll(new StringReader(text));
            Assert.Equal(text.Split('\n', '\r').Count(line => line.Trim().Length > 0), updates.Count);
            Assert.All(updates, update => Assert.True(ObjectId.IsValid(update.LocalId) && ObjectId.IsValid(update.RemoteId)));
        });

    [Fact]
    public void Trailers() =>
        Fuzz<PushbackException>(
            $"Subject\n\nPushback-Verified: {Digest} commits=2 base={Id},{Id} examiner=model model=m via=web squashed={Digest}\nPushback-Signature: U1NI\n",
            text => Assert.All(TrailersIn(text), trailer =>
                {
                    Assert.True(ChangeDigest.IsValid(trailer.Digest) && trailer.Commits >= 0 && trailer.Base.All(ObjectId.IsValid));
                    Assert.Equal(trailer.Digest, Assert.Single(TrailersIn(string.Join('\n', trailer.Folded()))).Digest);
                })
        );

    [Fact]
    public void The_diff_stream() =>
        Fuzz<InvalidDataException>(
            $":100644 100644 {Id} {Id} R90\0a\0b\0:000000 100644 {Id} {Id} A\0c\0\0diff --git a/a b/b\n--- a/a\n+++ b/b\n@@ -1,2 +1,2 @@ f\n x\n-y\n+z\n\\ No newline\n"
                + "diff --git a/c b/c\nBinary files differ\n#\n",
            text =>
            {
                var listener = new Listener();
                try
                {
                    DiffStream.Read(new ByteReader(new MemoryStream(Encoding.UTF8.GetBytes(text))), listener);
                    Assert.Equal(0, listener.OpenFiles);
                }
                catch (EndOfStreamException fault)
                {
                    throw new InvalidDataException("It broke off.", fault);
                }
            }
        );

    [Fact]
    public void Model_replies() =>
        Fuzz<InvalidDataException>($"<think>{{}}</think>```json\n{LoopbackModel.Questions}```", text =>
            Assert.All(Replies.Parse<AskReply>(text).Questions.OfType<AskedQuestion>(), question =>
                Assert.DoesNotContain(null, new object[] { question.Text, question.Path, question.KeyPoints })
            )
        );

    [Fact]
    public void Policies() =>
        Fuzz<PushbackException>(
            """{"triggers": ["push"], "trivial_threshold": {"max_lines": 5, "ignore_patterns": ["a/**/[b-c]*", "!\\x"]}, "licenses": {"manualOverrides": {"a@^1": "MIT"}}}""",
            text =>
            {
                var policy = PolicyFile.Parse(text, "policy");
                Assert.Equal(policy.Ignores("a/x/b.c"), policy.TightenedBy(policy).Ignores("a/x/b.c"));
            }
        );

    [Fact]
    public void Transcripts() =>
        Fuzz<PushbackException>(Clone.Transcript(Digest), text =>
            Assert.Equal(3, Transcript.Parse(text, "transcript").Exchanges.DistinctBy(exchange => exchange.Area).Count())
        );

    private static List<Trailer> TrailersIn(string message) => Trailer.In(new Commit(Id, Id, [], "", message));

    private static void Fuzz<TRefusal>(string sample, Action<string> read)
        where TRefusal : Exception
    {
        var noise = Gen.OneOf(
            "",
            " ",
            "\n",
            "\r",
            "\0",
            "\"",
            "\\",
            "{",
            "}",
            "[",
            "]",
            ":",
            ",",
            "=",
            "-",
            "@",
            "#",
            "*",
            "/",
            "!",
            "é",
            "\\ud800",
            "null",
            "-1",
            "1e999",
            "99999999999"
        );
        var damage = Gen.Select(Gen.Int[0, sample.Length], Gen.Int[0, 6], noise).Array[1, 4];
        var random = new PCG(1, 20261220);
        read(sample);
        for (var round = 0; round < 5000; round++)
        {
            var text = damage
                .Generate(random, null, out _)
                .Aggregate(sample, (whole, edit) =>
                    whole[..Math.Min(edit.Item1, whole.Length)] + edit.Item3 + whole[Math.Min(edit.Item1 + edit.Item2, whole.Length)..]
                );
            var fault = Record.Exception(() => read(text));
            Assert.True(fault is null or TRefusal, $"{System.Text.Json.JsonSerializer.Serialize(text)}\n{fault}");
        }
    }

    private sealed class Listener : IDiffListener
    {
        public int OpenFiles { get; private set; }

        public void BeginFile(DiffEntry entry) => Assert.Equal(1, ++OpenFiles);

        public void Binary() => Assert.Equal(1, OpenFiles);

        public void BeginHunk(string header) => Assert.StartsWith("@", header, StringComparison.Ordinal);

        public void LinePart(ReadOnlySpan<byte> part, bool isFirst) => Assert.True(!isFirst || " +-"u8.Contains(part[0]));

        public void NoFinalLineBreak() => Assert.Equal(1, OpenFiles);

        public void EndFile() => OpenFiles--;
    }
}
