namespace DebugTree.Tests;

[Collection(nameof(Alone))]
public class MemoryTests
{
    [Fact]
    public void ALeakedTimerDoesNotKeepAFlushedTreeAlive()
    {
        var tree = new TreeBuilder();
        var before = Settled();
        Timer timer;
        using (tree.AddBranch("request"))
        {
            for (var i = 0; i < 500_000; i++)
                tree.AddLeaf($"a fairly long label, number {i}");
            timer = new Timer(_ => tree.AddLeaf("tick"), null, Timeout.Infinite, Timeout.Infinite);
        }

        var recorded = Settled();
        tree.FlushTo(TextWriter.Null);
        var flushed = Settled();
        timer.Dispose();

        Assert.True(recorded - before > 30_000_000, $"{recorded - before}");
        Assert.True(flushed - before < 2_000_000, $"{flushed - before}");
    }

    // Spare chunks go after two full collections.
    private static long Settled() => Enumerable.Range(0, 3).Select(_ => GC.GetTotalMemory(forceFullCollection: true)).ToList()[^1];
}
