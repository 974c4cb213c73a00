using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace DebugTree.Tests;

public class ConcurrencyTests
{
    private readonly TreeBuilder _tree = new();

    [Theory]
    [InlineData("Task.Run")]
    [InlineData("Task.WhenAll")]
    [InlineData("Parallel.ForEachAsync")]
    [InlineData("threads")]
    [InlineData("timers")]
    public async Task InterleavedFlowsKeepToTheirOwnBranches(string way)
    {
        Gate[] turns = [new(), new(), new(), new(), new()];
        async Task Flow(int who)
        {
            await turns[who].Opened;
            using var _ = _tree.AddBranch($"{(char)('A' + who)}");
            _tree.AddLeaf($"{(char)('a' + who)}1");
            turns[who + 1].Open();
            await turns[who + 2].Opened;
            _tree.AddLeaf($"{(char)('a' + who)}2");
            turns[who + 3].Open();
        }

        void BlockingFlow(int who)
        {
            turns[who].Wait();
            using var _ = _tree.AddBranch($"{(char)('A' + who)}");
            _tree.AddLeaf($"{(char)('a' + who)}1");
            turns[who + 1].Open();
            turns[who + 2].Wait();
            _tree.AddLeaf($"{(char)('a' + who)}2");
            turns[who + 3].Open();
        }

        using var root = _tree.AddBranch("root");
        int[] both = [0, 1];
        turns[0].Open();
        var timers = way == "timers" ? both.Select(who => new Timer(_ => BlockingFlow(who), null, 0, Timeout.Infinite)).ToList() : [];
        if (way == "threads")
            Array.ForEach(both, who => new Thread(() => BlockingFlow(who)).Start());

        await (way switch
        {
            "Task.Run" => Task.WhenAll(both.Select(who => Task.Run(() => Flow(who)))),
            "Task.WhenAll" => Task.WhenAll(both.Select(Flow)),
            "Parallel.ForEachAsync" => Parallel.ForEachAsync(both, new ParallelOptions { MaxDegreeOfParallelism = 2 }, async (who, _) => await Flow(who)),
            _ => turns[4].Opened,
        });
        timers.ForEach(timer => timer.Dispose());

        Assert.Equal("root{A{a1,a2},B{b1,b2}}", Shape.Of(_tree));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task EveryLeafComesOutOnceUnderItsOwnAncestors(bool alsoStreamed)
    {
        const int Writers = 6, Branches = 300, Leaves = 10;
        var listings = new ConcurrentQueue<string>();
        using (alsoStreamed ? _tree.StreamToCallback(listings.Enqueue, new StreamOptions { MaxWait = TimeSpan.FromMilliseconds(1) }) : null)
        {
            var writers = Task.WhenAll(Enumerable.Range(0, Writers).Select(w => Task.Run(async () =>
            {
                using var _ = _tree.AddBranch($"{w}");
                for (var b = 0; b < Branches; b++)
                {
                    using var branch = _tree.AddBranch($"{w}.{b}");
                    await Task.Yield();
                    for (var l = 0; l < Leaves; l++)
                        _tree.AddLeaf($"{w}.{b}.{l}");
                }
            })));
            var readers = Enumerable.Range(0, 2).Select(_ => Task.Run(async () =>
            {
                while (!writers.IsCompleted)
                {
                    LeavesOf(_tree.PeekString());
                    listings.Enqueue(_tree.FlushString());
                    await Task.Yield();
                }
            }));
            await Task.WhenAll([writers, .. readers]).WaitAsync(Gate.Patience);
        }

        var leaves = listings.Append(_tree.FlushString()).SelectMany(LeavesOf).ToList();

        Assert.Equal(Writers * Branches * Leaves, leaves.Count);
        Assert.Equal(leaves.Count, leaves.Distinct().Count());
    }

    [Fact]
    public async Task ATaskThatOutlivesItsBranchAndTheFlushContinuesIt()
    {
        var flushed = new Gate();
        Task late;
        using (_tree.AddBranch("request"))
        using (_tree.AddBranch("handler"))
        {
            late = Task.Run(async () =>
            {
                await flushed.Opened;
                _tree.AddLeaf("late 1");
                _tree.AddLeaf("late 2");
            });
        }

        Assert.Equal("request\n└╼ handler", _tree.FlushString());
        flushed.Open();
        await late;

        Assert.Equal("""
            request (continued)
            └╼ handler (continued)
              ├╼ late 1
              └╼ late 2
            """, _tree.FlushString());
    }

    [Fact]
    public void ALateResultOrFailureContinuesButABareCloseAddsNothing()
    {
        var (a, b, c) = (_tree.AddBranch("a"), _tree.AddBranch("b"), _tree.AddBranch("c"));
        _tree.Clear();
        c.Dispose();
        Assert.Equal("", _tree.FlushString());

        b.Return(5);
        Assert.Equal("a (continued)\n└╼ b (continued) = 5", _tree.FlushString());

        a.Fail(new IOException("no"));
        Assert.Equal("a (continued) ✗\n└╼ System.IO.IOException: no", _tree.FlushString());
    }

    // Each label starts with its parent's, so a listing can be checked on its own.
    private static List<string> LeavesOf(string listing)
    {
        // A root that a stream has cut, and whose last leaf is out before it closes, comes once more to say that it ended.
        listing = Regex.Replace(listing, @"^\d \(continued\) \[.+\]\n└╼ ended$", "", RegexOptions.Multiline);

        var path = new string[3];
        var leaves = new List<string>();
        foreach (var line in listing.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            var start = line.IndexOf('╼') is var tip and >= 0 ? tip + 2 : 0;
            var depth = start / 2;
            var label = path[depth] = line[start..].Replace(" (continued)", "").Replace(" (open)", "");
            Assert.Equal(depth, label.Count(c => c == '.'));
            if (depth > 0)
                Assert.StartsWith(path[depth - 1] + ".", label);
            if (depth == 2)
                leaves.Add(label);
        }

        return leaves;
    }
}
