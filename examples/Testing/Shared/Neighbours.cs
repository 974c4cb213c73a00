#if XUNIT_V2
using Xunit.Abstractions;
#endif

namespace Samples;

/// <summary>Two tests that are certain to run at the same time.</summary>
public abstract class Neighbour(ITestOutputHelper output, int me)
{
    private static readonly TaskCompletionSource[] Steps = [.. Enumerable.Range(0, 4).Select(_ => new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously))];

    [Fact]
    public async Task SeesOnlyItsOwnLines()
    {
        using var _ = output.CaptureTree();
        using var branch = Tree.Branch($"neighbour {me}");
        await MeetAsync(0);
        if (me == 0)
            Tree.Clear();
        await MeetAsync(2);
        Tree.Leaf($"leaf {me}");
    }

    private Task MeetAsync(int step)
    {
        Steps[step + me].SetResult();
        return Steps[step + 1 - me].Task.WaitAsync(TimeSpan.FromSeconds(30));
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
