using Microsoft.Extensions.Time.Testing;

namespace DebugTree.Tests;

public class TimingTests
{
    private readonly FakeTimeProvider _time = new(new DateTimeOffset(new DateTime(2030, 1, 1, 12, 30, 45, 678, DateTimeKind.Local)).ToUniversalTime());
    private readonly TreeBuilder _tree;

    public TimingTests() => _tree = new TreeBuilder { TimeProvider = _time, RecordTimings = true };

    [Fact]
    public void OverlappingChildrenCountOnceAndSelfTimeIsNeverNegative()
    {
        (_tree.Format.ShowSelfTime, _tree.Format.ShowShareOfParent) = (true, true);
        ScopedBranch outlives;
        using (_tree.AddBranch("parent"))
        {
            using var first = _tree.AddBranch("first", default, BranchOptions.StayOutside);
            using var second = _tree.AddBranch("second", default, BranchOptions.StayOutside);
            outlives = _tree.AddBranch("outlives", default, BranchOptions.StayOutside);
            Wait(100);
        }

        Wait(50);
        outlives.Dispose();

        Assert.Equal("""
            parent [100 ms, self 0 ms]
            ├╼ first [100 ms, self 100 ms, 100%]
            ├╼ second [100 ms, self 100 ms, 100%]
            └╼ outlives [150 ms, self 150 ms, 150%]
            """, _tree.PeekString());
    }

    [Fact]
    public void TheFirstDisposeStampsTheEndAndAnOpenBranchShowsItsAge()
    {
        using var open = _tree.AddBranch("open");
        var done = _tree.AddBranch("done");
        Wait(25);
        done.Dispose();
        Wait(75);
        done.Dispose();
        _tree.AddLeaf("leaf");

        Assert.Equal("open [100 ms so far]\n├╼ done [25 ms]\n└╼ leaf", _tree.PeekString());
        Assert.Null(_tree.Snapshot()[0].Duration);
    }

    [Fact]
    public void AnEnteredLeafIsTimedFromWhenItWasAddedAndAGivenTimeIsKept()
    {
        _tree.AddLeaf("a", new NodeDetails { Timestamp = _time.GetUtcNow().AddSeconds(-1) });
        using (_tree.EnterScoped())
            Wait(500);

        Assert.Equal("a [1.5 s]", _tree.PeekString());
    }

    [Fact]
    public void AClockThatThrowsHarmsNobody()
    {
        using var reports = new Reports();
        var clock = new BreakingClock();
        _tree.TimeProvider = clock;
        using (_tree.AddBranch("root"))
        {
            clock.Error = new NotSupportedException();
            _tree.AddLeaf("leaf");
            _tree.AddBranch("branch").Dispose();
            _tree.EnterScoped().Dispose();
        }

        Assert.Equal(0, _tree.Depth);
        Assert.Contains(clock.Error, reports.Errors);
    }

    [Fact]
    public void AContinuedBranchShowsItsWholeDuration()
    {
        using (_tree.AddBranch("root"))
        {
            Wait(1000);
            _tree.Clear();
            _tree.AddLeaf("late");
            Wait(500);
        }

        Assert.Equal("root (continued) [1.5 s]\n└╼ late", _tree.PeekString());
    }

    [Theory]
    [InlineData(0.0123, "12.3 µs")]
    [InlineData(0.9999, "1 ms")]
    [InlineData(1.234, "1.23 ms")]
    [InlineData(999.9, "1 s")]
    [InlineData(59_990, "1 min 0 s")]
    [InlineData(7_380_000, "2 h 3 min")]
    public void ADurationHasTheUnitThatSuitsIt(double milliseconds, string expected) =>
        Assert.Equal($"a [{expected}]", new TreeFormat().Render(new TreeNode("a") { Duration = TimeSpan.FromMilliseconds(milliseconds) }));

    [Fact]
    public void TimestampsAndThreadIdsNeedOnlyTheirFormatOptions()
    {
        _tree.RecordTimings = false;
        _tree.Format.ShowTimestamps = _tree.Format.ShowThreadIds = true;
        _tree.AddBranch("a").Dispose();

        Assert.Equal($"12:30:45.678 [thread {Environment.CurrentManagedThreadId}] a", _tree.PeekString());
    }

    [Fact]
    public void EqualSubtreesFoldIntoCountedRunsWithTheFailedOneApart()
    {
        _tree.Format.FoldRepeats = true;
        using (_tree.AddBranch("import"))
        {
            for (var i = 0; i < 1000; i++)
            {
                using var row = _tree.AddBranch("row");
                for (var j = 0; j < 2; j++)
                {
                    using var save = _tree.AddBranch("save");
                    Wait(1);
                    if (i == 400 && j == 1)
                        save.Fail(new IOException("no"));
                }
            }
        }

        Assert.Equal("""
            import [2 s]
            ├╼ row ×400 [800 ms]
            │ └╼ save ×2 [800 ms]
            ├╼ row [2 ms]
            │ ├╼ save [1 ms]
            │ └╼ save ✗ [1 ms]
            │   └╼ System.IO.IOException: no
            └╼ row ×599 [1.2 s]
              └╼ save ×2 [1.2 s]
            """, _tree.PeekString());
    }

    private void Wait(int milliseconds) => _time.Advance(TimeSpan.FromMilliseconds(milliseconds));

    private sealed class BreakingClock : TimeProvider
    {
        public Exception Error { get; set; }

        public override long GetTimestamp() => Error is null ? 0 : throw Error;
    }
}
