using System.Runtime.CompilerServices;
using DebugTree.Recording;

namespace DebugTree.Tests;

[Collection(nameof(Alone))]
public class MemoryTests
{
    private static readonly StreamOptions NeverWaits = new() { MaxWait = Timeout.InfiniteTimeSpan, MaxBlock = TimeSpan.Zero };

    private readonly TreeBuilder _tree = new();
    private readonly WeakSample _sample = new();

    [Fact]
    public void ALeakedTimerDoesNotKeepAFlushedTreeAlive()
    {
        Timer timer;
        using (_tree.AddBranch("request"))
        {
            AddLeaves(_tree.CurrentBranch, 10_000);
            timer = new Timer(_ => _tree.AddLeaf("tick"), null, Timeout.Infinite, Timeout.Infinite);
        }

        WatchStore();
        Assert.Equal(1, _sample.CountAlive());
        _tree.FlushTo(TextWriter.Null);
        Assert.Equal(0, _sample.CountAlive());
        timer.Dispose();
    }

    [Theory]
    [InlineData("leaked branches")]
    [InlineData("a job that starts its successor")]
    public void AStreamingServiceKeepsFewOfItsTextChunks(string habit)
    {
        var options = new StreamOptions { MaxWait = Timeout.InfiniteTimeSpan, MaxBlock = Gate.Patience, BatchWhenBusy = true };
        using var stream = _tree.StreamNodes(_ => { }, options);
        var next = ExecutionContext.Capture();
        for (var i = 0; i < 50_000; i++)
        {
            ExecutionContext.Run(
                next,
                _ =>
                {
                    using var request = _tree.AddBranch(new string('x', 100));
                    _sample.Add(request.Owned.Label.Chunk);
                    if (habit == "leaked branches")
                        _tree.AddBranch("leak", default, BranchOptions.StayOutside).AddLeaf("child");
                    else
                        using (_tree.Detach())
                            next = ExecutionContext.Capture();
                },
                null);
        }

        // The labels fill over 600 chunks, and the stream's thread may still hold some.
        Assert.True(SpinWait.SpinUntil(() => _sample.CountAlive() < 100, Gate.Patience));
        GC.KeepAlive(next);
    }

    [Fact]
    public void ATreeThatWaitsForABlockedWriterKeepsNothingAliveThatCameAfterIt()
    {
        var release = new Gate();
        using var stream = _tree.StreamNodes(_ => release.Wait(), NeverWaits);
        using var open = _tree.AddBranch("open", default, BranchOptions.StayOutside);
        for (var round = 0; round < 5; round++)
        {
            _tree.AddLeaf("queued");
            AddLeaves(open, 10_000);
            WatchNewestText();
            _tree.Clear();
        }

        var alive = _sample.CountAlive();
        release.Open();
        Assert.Equal(0, alive);
    }

    [Fact]
    public void AnEndlessRootNeverHoldsMuchMoreThanItsLimit()
    {
        _tree.MaxNodes = 50_000;
        using var root = _tree.AddBranch("root");
        for (var round = 0; round < 50; round++)
        {
            AddLeaves(root, 10_000);
            Assert.InRange(_tree.Store.Current.End, 1, 80_000);
        }

        var children = _tree.Snapshot()[0].Children;
        Assert.Equal(500_000, children[0].DroppedCount + children.Count - 1);
    }

    [Fact]
    public void ThePoolGivesUpWhatSteadyWorkDoesNotNeed()
    {
        AddLeaves(_tree.CurrentBranch, 200_000);
        _tree.Clear();
        Assert.InRange(ChunkPool<char>.Count, 500, int.MaxValue);

        for (var i = 0; i < 6; i++)
        {
            AddLeaves(_tree.CurrentBranch, 5000);
            _tree.Clear();
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.InRange(ChunkPool<char>.Count, 1, 30);
        Assert.InRange(ChunkPool<StoreEntry>.Count, 1, 10);
    }

    private static void AddLeaves(ScopedBranch parent, int count)
    {
        for (var i = 0; i < count; i++)
            parent.AddLeaf($"a leaf with the number {i}");
    }

    // In a debug build, a caller's temporary would keep the object alive.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WatchStore() => _sample.Add(_tree.Store.Current);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WatchNewestText() => _sample.Add(_tree.Store.Current.Label(_tree.Store.Current.End - 1).Chunk);
}
