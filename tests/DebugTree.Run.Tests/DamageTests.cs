using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using DebugTree.Analysis;
using DebugTree.Run;

namespace DebugTree.Tests;

/// <summary>Reads a real recording after seeded cuts and damage.</summary>
public sealed class DamageTests : RunTest
{
    private readonly Random _random = new(26);

    private protected override string Cache => Scratch["cache"];

    [Fact]
    public async Task WorkOnSeveralThreadsNestsAndWhatIsWholeOfItSurvivesAnyDamage()
    {
        await RunAsync(["--failed"], [.. Till, "mix"]);
        var folder = new RecordingCache(Cache).All()[0];
        var (whole, notices) = Read(folder);
        AssertIsTheMix(Assert.Single(whole));
        Assert.Empty(notices);

        AssertSearchFindsWhatAFullLoadDoes(folder, whole);

        var texts = TextsOf(whole);
        for (var round = 0; round < 200; round++)
        {
            var path = Pick([.. Directory.GetFiles(folder).Where(IsRecordsOrNames).Order()]);
            var bytes = await File.ReadAllBytesAsync(path);
            await File.WriteAllBytesAsync(path, Damaged(bytes));
            (var trees, notices) = Read(folder);
            await File.WriteAllBytesAsync(path, bytes);

            var read = TextsOf(trees);
            Assert.True(notices.Contains(LossNotices.Damaged) || read.SetEquals(texts), $"Silent in round {round}");
            if (Path.GetExtension(path) == RecordingFiles.SegmentExtension)
                Assert.All(read.Where(text => !IsMarkOfLoss(text)), text => Assert.Contains(text, texts));
        }

        DamageBuffersAndControl(folder);
    }

    private static void AssertIsTheMix(TreeNode main)
    {
        var scope = Assert.Single(main.Find(node => node.Label == "batch 7")).Node;
        Assert.Equal(7, scope.Properties.Single(property => property.Key == "Number").Value);
        Assert.EndsWith(new string('x', 100_000), scope.Children[^1].Label, StringComparison.Ordinal);

        var workers = scope.Find(node => node.Label.StartsWith("Jobs.WorkAsync(", default)).ToList();
        Assert.Equal(4, workers.Count);
        Assert.All(workers, worker =>
        {
            var number = worker.Label["Jobs.WorkAsync(worker: ".Length];
            var turns = Enumerable.Range(0, 5).SelectMany(turn => new[]
            {
                $"[INF] Turn {turn} of {number}", $"Jobs.Parts(worker: {number})",
                $"Recursion.Run(kind: \"part of {number}\", n: 10)", "Recursion.Run(kind: \"delegate\", n: 10)",
            });
            Assert.Equal(turns, worker.Node.Children.Select(child => child.Label));
            Assert.All(
                worker.Node.Children.Where(run => run.Result == "55"),
                run => Assert.Equal(178, run.Walk().Count()));
        });
    }

    private static void AssertSearchFindsWhatAFullLoadDoes(string folder, List<TreeNode> whole)
    {
        foreach (var pattern in new[] { @"\(n: 9\) = 34", "yield .part of 2", "Turn 4", "= 2 items", "Main", "batch" })
        {
            using var reader = new RecordingReader(folder, Assert.Fail);
            var expected = Search(pattern, InMemoryTree.Each(whole));
            Assert.NotEmpty(expected);
            Assert.Equal(expected, Search(pattern, reader.ReadAll()));
        }

        static List<string> Search(string pattern, IEnumerable<IWalkable> trees) =>
            [.. new TreeSearch(new NodeMatcher(new Regex(pattern))).In(trees)
                .Select(hit => hit.ToLine())
                .Select(hit => $"{hit} {hit.Result} {hit.Duration}").Order()];
    }

    private static bool IsRecordsOrNames(string path) =>
        Path.GetExtension(path) is RecordingFiles.SegmentExtension or RecordingFiles.TableExtension;

    private static bool IsMarkOfLoss(string text) =>
        text.StartsWith('(') || text.Contains("(end not recorded)") || text.EndsWith("open", default);

    private static HashSet<string> TextsOf(List<TreeNode> trees) =>
        [.. Shape.Everything(trees)
            .Select(node => $"{node.Label} {node.Result} {node.Timestamp:O} {(node.IsOpen ? "open" : "")}")];

    private static (List<TreeNode> Trees, List<string> Notices) Read(string folder)
    {
        var notices = new List<string>();
        using var reader = new RecordingReader(folder, notices.Add);
        var trees = new List<TreeNode>();
        foreach (var tree in reader.ReadAll())
        {
            trees.Add(WholeTrees.Of(tree));
            Assert.Equal(tree.Count, trees[^1].Walk().Count());
        }

        using var searched = new RecordingReader(folder, _ => { });
        Assert.Empty(new TreeSearch(new NodeMatcher(new Regex("no such text"))).In(searched.ReadAll()));
        return (trees, notices);
    }

    // A killed command leaves buffers, which have no checksum. Whatever is in them must still end in an answer.
    private void DamageBuffersAndControl(string folder)
    {
        var buffers = new List<string> { Path.Combine(folder, RecordingFiles.Control) };
        foreach (var segment in Directory.GetFiles(folder, "*" + RecordingFiles.SegmentExtension).Order())
        {
            for (var rest = File.ReadAllBytes(segment).AsSpan(); !rest.IsEmpty;)
            {
                var length = MemoryMarshal.Read<ChunkHeader>(rest).Length;
                buffers.Add(
                    Path.Combine(folder, RecordingFiles.Name(1, buffers.Count, RecordingFiles.BufferExtension)));
                File.WriteAllBytes(buffers[^1], rest[..length]);
                rest = rest[length..];
            }

            File.Delete(segment);
        }

        for (var round = 0; round < 200; round++)
        {
            var path = Pick([.. buffers]);
            var bytes = File.ReadAllBytes(path);
            File.WriteAllBytes(path, Damaged(bytes));
            Assert.NotEmpty(Read(folder).Trees);
            File.WriteAllBytes(path, bytes);
        }
    }

    private byte[] Damaged(byte[] original)
    {
        var bytes = original.ToArray();
        var at = _random.Next(2) == 0 ? _random.Next(Math.Min(200, bytes.Length)) : _random.Next(bytes.Length);
        var stretch = bytes.AsSpan(at, Math.Min(bytes.Length - at, _random.Next(1, 300)));
        switch (_random.Next(5))
        {
            case 0:
                return bytes[..at];
            case 1:
                return [.. bytes[..at], .. bytes[(at + stretch.Length)..]];
            case 2:
                stretch.Clear();
                return bytes;
            case 3:
                _random.NextBytes(stretch);
                return bytes;
            default:
                bytes[at] ^= (byte)(1 << _random.Next(8));
                return bytes;
        }
    }

    private T Pick<T>(T[] choices) => choices[_random.Next(choices.Length)];
}
