#if XUNIT_V2
using Xunit.Abstractions;
#endif

namespace Samples;

/// <summary>Two tests that are certain to run at the same time.</summary>
public abstract class Neighbour(ITestOutputHelper output, int me)
{
    private static readonly Meetings Together = new();

    [Fact]
    public async Task SeesOnlyItsOwnLines()
    {
        using var _ = output.CaptureTree();
        using var branch = Tree.Branch($"neighbour {me}");
        await Together.MeetAsync("before clearing", me);
        if (me == 0)
            Tree.Clear();
        await Together.MeetAsync("after clearing", me);
        Tree.Leaf($"leaf {me}");
    }
}

public sealed class Left(ITestOutputHelper output) : Neighbour(output, 0);

public sealed class Right(ITestOutputHelper output) : Neighbour(output, 1);

public sealed class LateTests(ITestOutputHelper output)
{
    private static (TreeBuilder Tree, IDisposable Capture)? _earlier;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void LoggingAfterATestHasEndedThrowsNothing(int row)
    {
        _earlier?.Tree.AddLeaf("too late");
        _earlier?.Capture.Dispose();

        var capture = output.CaptureTree(StreamMode.Live);
        Tree.Leaf($"row {row}");
        _earlier = (Tree.Current, capture);
    }
}
