#if XUNIT_V2
using Xunit.Abstractions;
using LifetimeTask = System.Threading.Tasks.Task;
#else
using LifetimeTask = System.Threading.Tasks.ValueTask;
#endif

namespace Samples;

/// <summary>Records in its constructor and in InitializeAsync.</summary>
public abstract class Stocked : IAsyncLifetime
{
    private readonly string _prices;

    protected Stocked(string prices)
    {
        _prices = prices;
        Tree.Leaf($"stocking {prices}");
    }

    public async LifetimeTask InitializeAsync()
    {
        await WaitAsync();
        Basket.Total(_prices);
    }

    public LifetimeTask DisposeAsync() => LifetimeTask.CompletedTask;

    protected virtual async Task WaitAsync() => await Task.Yield();
}

public sealed class SetUpTests() : Stocked("4")
{
    [Fact]
    public void TreeAssertSeesOnlyTheMethod()
    {
        Tree.Leaf("tested");

        TreeAssert.Matches("tested");
    }

    [Fact]
    public void FailsAfterItsSetUp()
    {
        Tree.Leaf("tested");

        Assert.Fail("On purpose.");
    }
}

public sealed class BrokenInitializeTests() : Stocked("w")
{
    [Fact]
    public void FailsInInitializeAsync() => Assert.Fail("Never reached.");
}

public sealed class BrokenConstructorTests
{
    public BrokenConstructorTests() => Basket.Total("v");

    [Fact]
    public void FailsInItsConstructor() => Assert.Fail("Never reached.");
}

public sealed class RecoveringTests
{
    public RecoveringTests() => Assert.Throws<FormatException>(() => Basket.Total("u"));

    [Fact]
    public void AnExceptionThatSetUpHandlesIsNoFailure() => TreeAssert.Matches("");
}

public sealed class CapturedSetUpTests : IDisposable
{
    private readonly IDisposable _capture;

    public CapturedSetUpTests(ITestOutputHelper output)
    {
        Tree.Leaf("before the capture");
        _capture = output.CaptureTree();
        Tree.Leaf("in the capture");
    }

    public void Dispose() => _capture.Dispose();

    [Fact, TreeOutput]
    public void AConstructorsCaptureStaysTheTestsTree() => TreeAssert.Matches("in the capture");
}

public sealed class TearDownTests : IDisposable
{
    public void Dispose() => Tree.Leaf("disposed");

    [Fact, TreeOutput]
    public void RecordsWhileDisposing() => Tree.Leaf("tested");
}
