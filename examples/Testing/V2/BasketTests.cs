[assembly: CollectionBehavior(MaxParallelThreads = 4)]

namespace Samples;

public class BasketTests
{
    public static TheoryData<Uri> RowsThatCannotBeListedAhead => [new Uri("shop:3"), new Uri("shop:y")];

    #region theory
    [TreeTheory(OnlyOnFailure = true)]
    [InlineData("1,2")]
    [InlineData("1,x")]
    public void AddsUp(string prices) => Assert.Equal(3, Basket.Total(prices));
    #endregion

    [TreeTheory(OnlyOnFailure = true)]
    [MemberData(nameof(RowsThatCannotBeListedAhead), DisableDiscoveryEnumeration = true)]
    public void AddsUpLater(Uri prices) => Assert.Equal(3, Basket.Total(prices.AbsolutePath));

    [TreeFact]
    public async Task AlwaysPrints()
    {
        await Task.Yield();
        Assert.Equal(5, Basket.Total("5"));
    }
}
