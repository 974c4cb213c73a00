namespace DebugTree.Tests;

[Collection(nameof(Alone))]
public class MemoryTests
{
    [Fact]
    public void ALeakedTimerDoesNotKeepAFlushedTreeAlive()
    {
        var tree = new TreeBuilder();
        var before = Heap.Settled();
        Timer timer;
        using (tree.AddBranch("request"))
        {
            for (var i = 0; i < 500_000; i++)
                tree.AddLeaf($"a fairly long label, number {i}");
            timer = new Timer(_ => tree.AddLeaf("tick"), null, Timeout.Infinite, Timeout.Infinite);
        }

        var recorded = Heap.Settled();
        tree.FlushTo(TextWriter.Null);
        var flushed = Heap.Settled();
        timer.Dispose();

        Assert.True(recorded - before > 30_000_000, $"{recorded - before}");
        Assert.True(flushed - before < 2_000_000, $"{flushed - before}");
    }

    [Theory]
    [InlineData("leaked branches")]
    [InlineData("a job that starts its successor")]
    public void AStreamingServiceStaysSmall(string habit)
    {
        var tree = new TreeBuilder();
        using var stream = tree.StreamNodes(_ => { }, new StreamOptions { MaxWait = Timeout.InfiniteTimeSpan, MaxBlock = TimeSpan.Zero });
        var (before, next) = (Heap.Settled(), ExecutionContext.Capture());
        for (var i = 0; i < 50_000; i++)
        {
            ExecutionContext.Run(
                next,
                _ =>
                {
                    using var request = tree.AddBranch(new string('x', 100));
                    if (habit == "leaked branches")
                        tree.AddBranch("leak", default, BranchOptions.StayOutside).AddLeaf("child");
                    else
                        using (tree.Detach())
                            next = ExecutionContext.Capture();
                },
                null);
        }

        Assert.True(SpinWait.SpinUntil(() => Heap.Settled() - before < 3_000_000, TimeSpan.FromSeconds(10)));
        GC.KeepAlive(next);
    }
}
