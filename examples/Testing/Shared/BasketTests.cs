#region assembly
[assembly: DebugTree.TreeOutput(OnlyOnFailure = true)]
#endregion

namespace Samples;

public class BasketTests
{
    public static TheoryData<Uri> RowsThatCannotBeListedAhead => [new Uri("shop:3"), new Uri("shop:z")];

    [Theory]
    [InlineData("1,2")]
    [InlineData("1,x")]
    public void AddsUp(string prices) => Assert.Equal(3, Basket.Total(prices));

    [Theory]
    [MemberData(nameof(RowsThatCannotBeListedAhead), DisableDiscoveryEnumeration = true)]
    public void AddsUpEachRow(Uri prices) => Assert.Equal(3, Basket.Total(prices.AbsolutePath));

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

public class TimeoutTests
{
    [Fact(Timeout = 3000)]
    public async Task FailsByTimingOutWithoutBeingLive()
    {
        using (Tree.Branch("still stuck"))
            await Task.Delay(Timeout.Infinite);
    }
}
