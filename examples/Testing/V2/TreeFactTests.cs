[assembly: CollectionBehavior(MaxParallelThreads = 8)]

namespace Samples;

public class TreeFactTests
{
    public static TheoryData<Uri> RowsThatCannotBeListedAhead => [new Uri("shop:3"), new Uri("shop:y")];

    #region theory
    [TreeTheory(OnlyOnFailure = true)]
    [InlineData("1,2")]
    [InlineData("1,x")]
    public void AddsUpInOneTree(string prices) => Assert.Equal(3, Basket.Total(prices));
    #endregion

    [TreeTheory(OnlyOnFailure = true)]
    [MemberData(nameof(RowsThatCannotBeListedAhead), DisableDiscoveryEnumeration = true)]
    public void AddsUpLater(Uri prices) => Assert.Equal(3, Basket.Total(prices.AbsolutePath));
}

public sealed class WholeLifeTests : IDisposable
{
    public WholeLifeTests() => Tree.Leaf("constructed");

    public void Dispose() => Tree.Leaf("disposed");

    [TreeFact]
    public async Task ATreeFactSeesItsConstructorsLines()
    {
        await Task.Yield();
        Tree.Leaf("tested");

        TreeAssert.Matches("constructed\ntested");
    }
}
