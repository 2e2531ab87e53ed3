using System.Text;
using Pushback.Examination.Display;
using Conversations = Pushback.Examination.Conversation;

namespace Pushback.Tests.Display;

public sealed class FileViewTests : SandboxTest
{
    [Fact]
    public Task A_diff_marks_words_shows_a_reindented_line_once_and_folds_the_rest()
    {
        var steps = Enumerable.Range(1, 14).Select(step => $"run_step({step})").ToList();
        var filler = Clone.Code("filler", 30);
        var dev = World.Plain();
        dev.Write("same.py", "def caller():\n    return deploy('x')  # \u001b[2J\n");
        dev.Write("settings.py", "if ready:\n    go()\npassword = \"hunter2-old\"\n");
        dev.Write("old.txt", filler);
        dev.Write("gone.py", "print(1)\n");
        dev.Write("ends.txt", "one\r\ntwo\r\n");
        dev.Commit("deploy.py", $"{filler}def deploy(host):\n    log('start', host)\n    wait(seconds=10)\n{Indented(4)}    done()\n");
        dev.Publish().Branch();
        dev.Git("mv", "old.txt", "new.txt");
        dev.Git("rm", "-q", "gone.py");
        dev.Write("settings.py", "if ready:\n        go()\npassword = \"hunter2-new\"\n");
        dev.Write(".env", "KEY=private\n");
        dev.Write("ends.txt", "one\ntwo\n");
        dev.Commit("deploy.py", $"{filler}def deploy(host, force):\n    wait(seconds=30)\n    with lock(host):\n{Indented(8)}    done()\n");

        var views = Views(dev, "deploy.py", "settings.py", "ends.txt", "gone.py", "new.txt", ".env", "same.py", "absent.py");

        return Snapshot(string.Join('\n', views.Select(Drawn)));

        string Indented(int by) => string.Concat(steps.Select(step => new string(' ', by) + step + "\n"));
    }

    [Fact]
    public void Both_sides_of_any_edit_can_be_read_back_with_their_numbers()
    {
        var random = new Random(12);
        var dev = World.Plain();
        var before = Enumerable.Range(0, 60).ToDictionary(at => $"f{at}.txt", _ => Enumerable.Range(0, 60).Select(_ => Line()).ToList());
        var after = before.ToDictionary(file => file.Key, file => file.Value.SelectMany(Edited).ToList());
        Commit(before).Publish().Branch();
        Commit(after);

        foreach (var view in Views(dev, [.. before.Keys]))
        {
            var old = view.Lines.Where(line => line.Kind != LineKind.Added).Select(line => (line.Old - 1, line.OldText ?? line.Text));
            Assert.Equal(before[view.Path].Index(), old);
            var now = view.Lines.Where(line => line.Kind != LineKind.Removed).Select(line => (line.New - 1, line.Text));
            Assert.Equal(after[view.Path].Index(), now);
            Assert.All(view.Lines, line => Assert.Equal(line.Text, string.Concat(line.Pieces().Select(piece => piece.Text))));
            Assert.DoesNotContain(view.Folds.SelectMany(fold => view.Lines.Skip(fold.Start).Take(fold.Count)), line => line.IsEdit);
        }

        string Line() => random.GetItems(["", "}", "  }", $"call({random.Next(9)}, é😀)", $"\tx = {random.Next(99)}"], 1)[0];

        string[] Edited(string line) =>
            random.Next(24) switch
            {
                0 => [],
                1 => [line, Line()],
                2 => [line + " + 1"],
                3 or 4 => ["  " + line],
                _ => [line],
            };

        Clone Commit(Dictionary<string, List<string>> files)
        {
            foreach (var (path, lines) in files)
            {
                dev.Write(path, string.Join('\n', lines) + "\n");
            }

            dev.CommitAll("Edit");
            return dev;
        }
    }

    [Fact]
    public void An_edit_of_bytes_that_are_not_utf8_is_not_taken_for_white_space()
    {
        var dev = World.Plain();
        dev.Commit("prices.txt", Encoding.Latin1.GetBytes("currency = £\n"));
        dev.Publish().Branch();
        dev.Write("prices.txt", Encoding.Latin1.GetBytes("currency = ¥\n"));
        dev.Commit("feature.py");

        Assert.Equal([LineKind.Removed, LineKind.Added], Views(dev, "prices.txt")[0].Lines.Select(line => line.Kind));
    }

    [Fact]
    public void A_link_and_a_file_that_is_shown_in_part_say_so()
    {
        var filler = new string('\n', 100_000);
        var dev = World.Plain();
        dev.Commit("long.txt", filler + "before\n");
        dev.Publish().Branch();
        dev.Write("long.txt", filler + "after\n");
        dev.Commit("feature.py");
        var target = dev.Typing("feature.py").Git("hash-object", "-w", "--stdin");
        dev.Git("update-index", "--add", "--cacheinfo", $"120000,{target},link");
        dev.Git("commit", "-qm", "Add a link");

        var notes = Views(dev, "long.txt", "link").ConvertAll(view => Assert.Single(view.Notes));

        Assert.Contains("too large to show whole", notes[0], StringComparison.Ordinal);
        Assert.Contains("is a symbolic link", notes[1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_comment_that_opens_in_a_removed_line_does_not_colour_the_added_ones()
    {
        ShownLine[] lines = [new(LineKind.Removed, "/* off", 1, 1), new(LineKind.Added, "return \"on\"", 2, 1)];

        var painted = new FileView("main.go", null, lines).Coloured(TimeSpan.FromMinutes(1)).Lines;

        Assert.Equal([Colour.Comment], painted[0].Pieces().Select(piece => piece.Colour));
        Assert.Equal([Colour.Keyword, Colour.Plain, Colour.String], painted[1].Pieces().Select(piece => piece.Colour));
    }

    private static List<FileView> Views(Clone dev, params string[] paths)
    {
        var verifier = new Conversations.Verifier(dev.Folder);
        var subject = verifier.Peek(new Core.Gate.Target())!.Subject;
        return verifier.WithGate(gate =>
        {
            using var walk = subject.Open(gate.Repository);
            return paths.Select(walk.View).ToList();
        });
    }

    private static string Drawn(FileView view)
    {
        var text = new StringBuilder(string.Join(' ', [$"== {view.Path}", .. view.Notes]) + "\n");
        for (var at = 0; at < view.Lines.Count; at++)
        {
            if (view.Folds.FirstOrDefault(fold => fold.Start == at) is { } fold)
            {
                text.Append(fold).Append('\n');
                at += fold.Count - 1;
                continue;
            }

            var line = view.Lines[at];
            var words = line.Pieces().Select(piece => piece.IsChanged ? $"«{piece.Text}»" : piece.Text);
            text.AppendJoin(' ', $"{line.Old,2} {line.New,2} {line.Kind,-10}", string.Concat(words)).Append('\n');
        }

        return text.ToString();
    }
}
