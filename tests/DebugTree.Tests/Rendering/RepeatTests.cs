namespace DebugTree.Tests;

/// <summary>What would otherwise be said, or counted, several times.</summary>
public class RepeatTests
{
    private readonly TreeBuilder _tree = new() { Format = { ShowStackTraces = false, ShowExceptionsOnce = true } };

    [Fact]
    public void AnExceptionsTextIsTakenOnceOnItsWayOutAndAgainWhenItIsThrownElsewhere()
    {
        var error = new Counted();
        FailThrough(300, error);
        Assert.Equal(1, error.Texts);

        FailThrough(2, error);
        Assert.Equal(2, error.Texts);
        Assert.All(Shape.Everything(_tree.Snapshot()), node => Assert.Equal("counted", node.Exception.Message));
    }

    [Fact]
    public void OnRequestAnExceptionShowsOnceInEachTreeAndTheOtherBranchesAreMarked()
    {
        FailThrough(3, new IOException("no"));
        FailThrough(1, new IOException("no"));

        Assert.Equal("""
            3 ✗
            └╼ 2 ✗
              └╼ 1 ✗
                └╼ System.IO.IOException: no
            1 ✗
            └╼ System.IO.IOException: no
            """, _tree.PeekString());
    }

    [Fact]
    public void ALiveStreamShowsItOnceToo()
    {
        var lines = new List<string>();
        using (_tree.StreamToCallback(lines.Add, new StreamOptions { Mode = StreamMode.Live }))
            FailThrough(2, new IOException("no"));

        Assert.Equal(["2", "├╼ 1", "│ ├╼ System.IO.IOException: no ✗", "│ └╼ failed ✗", "└╼ failed ✗"], lines);
    }

    [Fact]
    public void FoldedChildrenThatOverlapCountTheirTimeOnce()
    {
        var start = DateTimeOffset.UnixEpoch;
        var children = Enumerable.Range(0, 4).Select(i => new TreeNode("child") { Timestamp = start.AddMilliseconds(10 * i), Duration = TimeSpan.FromMilliseconds(170) });
        var parent = new TreeNode("parent", children) { Timestamp = start, Duration = TimeSpan.FromMilliseconds(500) };

        Assert.Equal("""
            parent [500 ms, self 300 ms]
            └╼ child ×4 [200 ms, self 200 ms, 40%]
            """, new TreeFormat { FoldRepeats = true, ShowSelfTime = true, ShowShareOfParent = true }.Render(parent));
    }

    private void FailThrough(int frames, Exception error) => Assert.Throws(error.GetType(), () => Call(frames, error));

    private void Call(int frames, Exception error)
    {
        using var branch = _tree.AddBranch($"{frames}");
        try
        {
            if (frames == 1)
                throw error;
            Call(frames - 1, error);
        }
        catch (Exception caught) when (Fail(branch, caught))
        {
        }
    }

    private static bool Fail(ScopedBranch branch, Exception error)
    {
        branch.Fail(error);
        return false;
    }

    private sealed class Counted() : Exception("counted")
    {
        public int Texts { get; private set; }

        public override string ToString() => $"text {++Texts}";
    }
}
