namespace DebugTree.Tests;

[Collection(nameof(Alone))]
public sealed class LeakTests : IDisposable
{
    private readonly Reports _reports = new();
    private readonly TreeBuilder _tree = new();

    public void Dispose() => _reports.Dispose();

    [Fact]
    public void AContinuedTreeRestatesTheOutermostAndTheNearestAncestors()
    {
        using var root = _tree.AddBranch("1");
        for (var depth = 2; depth <= 100; depth++)
            _tree.AddBranch($"{depth}");
        _tree.Clear();
        _tree.AddLeaf("leaf");

        string[] expected = [.. Numbers(1, 16), "(68 levels not restated)", .. Numbers(85, 16), "leaf"];
        Assert.Equal(expected, Labels());
        Assert.Empty(_reports.Errors);
    }

    [Fact]
    public void ThirtyTwoAncestorsAreAllRestated()
    {
        using var root = _tree.AddBranch("1");
        for (var depth = 2; depth <= 32; depth++)
            _tree.AddBranch($"{depth}");
        _tree.Clear();
        _tree.AddLeaf("leaf");

        Assert.Equal([.. Numbers(1, 32), "leaf"], Labels());
    }

    [Theory]
    [InlineData(StreamMode.Completed)]
    [InlineData(StreamMode.Live)]
    public void EachStreamedTickTakesABoundedNumberOfLinesAndTheLeakIsReportedOnce(StreamMode mode)
    {
        var texts = new List<string>();
        using (_tree.StreamToCallback(texts.Add, new StreamOptions { Mode = mode, MaxBlock = Gate.Patience }))
        {
            Tick(3000, tick => _tree.AddBranch($"{tick}"));
        }

        Assert.InRange(texts.Sum(text => text.Split('\n').Length), 3000, 3000 * 34);
        Assert.Contains("seem to leak", Assert.Single(_reports.Errors).Message);
    }

    [Fact]
    public void TicksPastMaxNodesKeepTheOutermostAndTheNewestAndCountTheRest()
    {
        _tree.MaxNodes = 100;
        Tick(10_000, tick => _tree.AddBranch($"{tick}"));

        var nodes = Shape.Everything(_tree.Snapshot()).ToList();
        var above = nodes.FindIndex(node => node.DroppedCount > 0);
        var dropped = (int)nodes[above].DroppedCount;

        Assert.InRange(nodes.Count, 100, 120);
        Assert.InRange(above, 16, 90);
        Assert.Equal(
            [.. Numbers(1, above), $"({dropped} older nodes dropped)", .. Numbers(above + 1 + dropped, 10_000 - above - dropped)],
            nodes.Select(node => node.Label));
        Assert.All(nodes[..^1], node => Assert.Single(node.Children));
    }

    [Theory]
    [InlineData("a branch")]
    [InlineData("a new root")]
    [InlineData("through the last one's handle")]
    [InlineData("in a resumed branch")]
    [InlineData("never disposed")]
    [InlineData("a new root, never disposed")]
    [InlineData("never disposed, side by side")]
    public void EndlessTicksHoldBoundedMemory(string habit)
    {
        _tree.MaxNodes = 1000;
        var leavesOpen = habit.Contains("never");
        var everyHundredth = new WeakSample();
        var last = _tree.AddBranch("first", default, BranchOptions.StayOutside);
        var flow = Tick(leavesOpen ? 400_000 : 20_000, tick =>
        {
            if (tick % 100 == 0)
                everyHundredth.Add(_tree.Position.Frame ?? last.Owned);

            var label = $"tick number {tick}, with a label that is long enough to be noticed";
            switch (habit)
            {
                case "a branch":
                    return _tree.AddBranch(label);
                case "a new root":
                    return _tree.AddBranch(label, default, BranchOptions.NewRoot);
                case "through the last one's handle":
                    last = last.AddBranch(label);
                    return last;
                case "in a resumed branch":
                    return last.Resume();
                case "never disposed":
                    _tree.AddBranch(label);
                    return null;
                case "a new root, never disposed":
                    _tree.AddBranch(label, default, BranchOptions.NewRoot);
                    return null;
                default:
                    _tree.AddBranch(label, default, BranchOptions.StayOutside);
                    return null;
            }
        });

        Assert.InRange(everyHundredth.CountAlive(), 0, leavesOpen ? 1700 : 2);
        Assert.InRange(_tree.Store.Current.End, 1, leavesOpen ? 250_000 : 3000);
        Assert.InRange(_reports.Errors.Count, leavesOpen ? 1 : 0, 1);
        GC.KeepAlive(flow);
    }

    [Theory]
    [InlineData(100_000, 0)]
    [InlineData(100_050, 50)]
    public void OpenBranchesGoOnlyPastBothLimits(int count, long dropped)
    {
        _tree.MaxNodes = 1;
        for (var i = 0; i < count; i++)
            _tree.AddBranch("open", default, BranchOptions.StayOutside);

        Assert.Equal(dropped, _tree.Snapshot().Sum(node => node.DroppedCount));
    }

    [Fact]
    public void ARecursionDeeperThanTheLimitStillFindsItsWayOut()
    {
        _tree.MaxNodes = 10;
        var branches = new Stack<ScopedBranch>();
        for (var i = 0; i < 250_000; i++)
            branches.Push(_tree.AddBranch("call"));

        while (branches.TryPop(out var branch))
        {
            branch.Dispose();
            Assert.Equal(branches.Count, _tree.Depth);
        }
    }

    [Fact]
    public void ADisposedHandleKeepsNoContextAlive()
    {
        ScopedBranch handle = default;
        var local = new AsyncLocal<object>();
        WeakReference value = null;
        ExecutionContext.Run(
            ExecutionContext.Capture(),
            _ =>
            {
                local.Value = new object();
                value = new WeakReference(local.Value);
                handle = _tree.AddBranch("branch");
                handle.Dispose();
            },
            null);
        GC.Collect();

        Assert.False(value.IsAlive);
        Assert.Equal(1, handle.Depth);
    }

    [Fact]
    public void LateWorkFromADeepRecursionIsNoLeak()
    {
        var root = _tree.AddBranch("root");
        for (var depth = 0; depth < 50; depth++)
            _tree.AddBranch("call");
        var deepest = _tree.CurrentBranch;
        root.Dispose();
        for (var i = 0; i < 50; i++)
            deepest.AddBranch("late").Dispose();

        Assert.Empty(_reports.Errors);
    }

    private static IEnumerable<string> Numbers(int first, int count) => Enumerable.Range(first, count).Select(n => $"{n}");

    /// <summary>Each tick runs in the context that the one before had inside its step, as a timer's callback would.</summary>
    private static ExecutionContext Tick(int count, Func<int, IDisposable> open)
    {
        var next = ExecutionContext.Capture();
        for (var tick = 1; tick <= count; tick++)
        {
            ExecutionContext.Run(
                next,
                _ =>
                {
                    using (open(tick))
                        next = ExecutionContext.Capture();
                },
                null);
        }

        return next;
    }

    private IEnumerable<string> Labels() => Shape.Everything(_tree.Snapshot()).Select(node => node.Label);
}
