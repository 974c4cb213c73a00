#region assembly
[assembly: TreeOutput(OnlyOnFailure = true)]
#endregion

namespace Samples;

public class BasketTests
{
    #region theory
    [Theory]
    [InlineData("1,2")]
    [InlineData("1,x")]
    public void AddsUp(string prices) => Assert.Equal(3, Basket.Total(prices));
    #endregion

    [Fact, TreeOutput]
    public async Task AlwaysPrints()
    {
        await Task.Yield();
        Assert.Equal(5, Basket.Total("5"));
    }
}

[TreeOutput]
public class NearestTests
{
    [Fact]
    public void TheClassOverridesTheAssembly() => Assert.Equal(6, Basket.Total("6"));

    [Fact, TreeOutput(OnlyOnFailure = true)]
    public void TheMethodOverridesTheClass() => Assert.Equal(7, Basket.Total("7"));

    [Fact(Timeout = 3000), TreeOutput(Mode = StreamMode.Live)]
    public async Task FailsByTimingOut()
    {
        using (Tree.Branch("stuck"))
            await Task.Delay(Timeout.Infinite);
    }
}
