using Microsoft.Extensions.Time.Testing;

namespace DebugTree.Tests;

public sealed class OverdueRootTests : IDisposable
{
    private readonly FakeTimeProvider _time = new();
    private readonly StringWriter _out = new() { NewLine = "\n" };
    private readonly TreeBuilder _tree;

    public OverdueRootTests() => _tree = new TreeBuilder { TimeProvider = _time };

    public void Dispose() => _out.Dispose();

    [Fact]
    public void ARootThatStaysOpenIsWrittenAtMaxWaitAndContinues()
    {
        using var stream = _tree.StreamTo(_out, Patient());
        _time.Advance(TimeSpan.FromSeconds(3));
        using var root = _tree.AddBranch("server");
        _tree.AddLeaf("first");
        _time.Advance(TimeSpan.FromSeconds(4.9));
        Assert.Equal("", _out.ToString());

        _time.Advance(TimeSpan.FromSeconds(0.1));
        _tree.AddLeaf("second");
        _time.Advance(TimeSpan.FromSeconds(5));
        _time.Advance(TimeSpan.FromSeconds(5));

        Assert.Equal("server (open)\n└╼ first\nserver (continued) (open)\n└╼ second\n", _out.ToString());
    }

    [Fact]
    public void MaxWaitGoesOnAfterTheClockIsReplaced()
    {
        using var stream = _tree.StreamTo(_out, Patient());
        _tree.AddBranch("before").Dispose();
        var later = new FakeTimeProvider(_time.GetUtcNow().AddYears(1));
        _tree.TimeProvider = later;
        using var open = _tree.AddBranch("open");
        later.Advance(TimeSpan.FromSeconds(5));

        Assert.Equal("before\nopen (open)\n", _out.ToString());
    }

    [Fact]
    public void ARequestOpenPastMaxWaitIsKeptWithAllThatFollows()
    {
        using var stream = _tree.StreamTo(_out, Patient(_ => false));
        var root = _tree.AddBranch("hung", default, BranchOptions.NewRoot);
        _time.Advance(TimeSpan.FromSeconds(5));
        _tree.AddLeaf("woke");
        root.Dispose();
        root.AddLeaf("late");
        _tree.AddLeaf("unrelated");

        Assert.Equal("hung (open)\nhung (continued)\n└╼ woke\nhung (continued)\n└╼ late\n", _out.ToString());
    }

    [Fact]
    public void AnOverdueRootThatClosesQuietlyStillKeepsItsLateWork()
    {
        using var stream = _tree.StreamTo(_out, Patient(_ => false));
        var root = _tree.AddBranch("hung");
        _time.Advance(TimeSpan.FromSeconds(5));
        root.Dispose();
        root.Return(1);

        Assert.Equal("hung (open)\nhung (continued) [5 s]\n└╼ ended\nhung (continued) = 1\n", _out.ToString());
    }

    [Fact]
    public void WithNoWaitAtAllEachChangeInARequestIsWrittenAndKept()
    {
        using var stream = _tree.StreamTo(_out, new StreamOptions { MaxWait = TimeSpan.Zero, MaxBlock = Gate.Patience, Keep = _ => false });
        var root = _tree.AddBranch("root", default, BranchOptions.NewRoot);
        root.Dispose();
        root.AddLeaf("late");

        Assert.Equal("root (open)\nroot (continued) [0 ms]\n└╼ ended\nroot (continued)\n└╼ late\n", _out.ToString());
    }

    [Theory]
    [InlineData(BranchOptions.None)]
    [InlineData(BranchOptions.Timed)]
    [InlineData(BranchOptions.HiddenWhileEmpty)]
    public void AnOverdueRootThatEndsQuietlySaysSoAndHowLongItTook(BranchOptions options)
    {
        _tree.Format.ShowOpen = true;
        using var stream = _tree.StreamTo(_out, Patient(Keep.Failed));
        using (_tree.AddBranch("import", default, options))
        {
            _time.Advance(TimeSpan.FromSeconds(2));
            using var step = _tree.AddBranch("step");
            _time.Advance(TimeSpan.FromSeconds(10));
        }

        Assert.StartsWith("import (open)", _out.ToString());
        Assert.EndsWith("└╼ step (open)\nimport (continued) [12 s]\n└╼ ended\n", _out.ToString());
    }

    [Fact]
    public void OverdueWorkUnderAClosedRootSaysThatItEndedToo()
    {
        using var stream = _tree.StreamTo(_out, Patient());
        var root = _tree.AddBranch("root");
        root.Dispose();
        using (root.AddBranch("late"))
            _time.Advance(TimeSpan.FromSeconds(5));

        Assert.Equal("""
            root
            root (continued)
            └╼ late (open)
            root (continued)
            └╼ late (continued)
              └╼ ended

            """, _out.ToString());
    }

    [Fact]
    public void AShorterMaxWaitThatComesLaterIsFollowed()
    {
        using var slow = _tree.StreamTo(_out, Patient());
        using var root = _tree.AddBranch("root");
        using var quick = _tree.StreamNodes(_ => { }, new StreamOptions { MaxWait = TimeSpan.FromSeconds(1) });
        _time.Advance(TimeSpan.FromSeconds(1));

        Assert.Equal("root (open)\n", _out.ToString());
    }

    [Theory]
    [InlineData(5)]
    [InlineData(60_000)]
    public void EachOfManyOverdueRootsIsKeptAndSaysThatItEnded(int count)
    {
        var seen = new List<string>();
        var options = new StreamOptions { MaxBlock = Gate.Patience, BatchWhenBusy = true, Keep = _ => false };
        using (_tree.StreamNodes(root => seen.Add(Shape.Of(root)), options))
        {
            var roots = Enumerable.Range(0, count).Select(_ => _tree.AddBranch("r", default, BranchOptions.StayOutside)).ToList();
            _time.Advance(TimeSpan.FromSeconds(5));
            roots.ForEach(root => root.Dispose());
        }

        Assert.Equal(count, seen.Count(shape => shape == "r"));
        Assert.Equal(count, seen.Count(shape => shape == "r+{ended}"));
    }

    [Fact]
    public async Task AnEndlessRootDoesNotOutrunItsWriter()
    {
        const int Leaves = 50_000;
        var writing = new Gate();
        var mayFinish = new Gate();
        using var stream = _tree.StreamToCallback(_ => Hold(writing, mayFinish), Patient());
        using var root = _tree.AddBranch("endless");
        var timer = Task.Run(() => _time.Advance(TimeSpan.FromSeconds(5)));
        await writing.Opened;

        var logged = 0;
        var logger = new Thread(() =>
        {
            for (; logged < Leaves; logged++)
                _tree.AddLeaf("leaf");
        });
        logger.Start();
        Assert.True(SpinWait.SpinUntil(() => !logger.IsAlive || IsAsleepPast(19_000), Gate.Patience));
        var loggedMeanwhile = logged;

        // Opening another root does not wait.
        _tree.AddBranch("other", default, BranchOptions.NewRoot | BranchOptions.StayOutside);
        Assert.False(timer.IsCompleted);
        mayFinish.Open();
        await timer;

        Assert.True(logger.Join(Gate.Patience));
        Assert.InRange(loggedMeanwhile, 19_000, 20_000);

        bool IsAsleepPast(int count) => Volatile.Read(ref logged) > count && logger.ThreadState == ThreadState.WaitSleepJoin;
    }

    [Fact]
    public void AClockThatCannotMakeTimersIsReportedAndLoggingGoesOn()
    {
        using var reports = new Reports();
        var clock = new NoTimers();
        _tree.TimeProvider = clock;
        using var stream = _tree.StreamTo(_out, Patient());
        using (_tree.AddBranch("root"))
            _tree.AddLeaf("leaf");

        Assert.Equal("root\n└╼ leaf\n", _out.ToString());
        Assert.Contains(clock.Error, reports.Errors);
    }

    // On a busy machine the default wait for the writer could run out.
    private static StreamOptions Patient(Func<TreeNode, bool> keep = null) => new() { MaxBlock = Gate.Patience, Keep = keep };

    private static void Hold(Gate writing, Gate mayFinish)
    {
        writing.Open();
        mayFinish.Wait();
    }

    private sealed class NoTimers : TimeProvider
    {
        public Exception Error { get; } = new NotSupportedException();

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period) => throw Error;
    }
}
