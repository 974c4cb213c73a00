using Xunit;

namespace Postage;

public sealed class RatesTests
{
    [Theory]
    [InlineData("NL")]
    [InlineData("be")]
    public void NeighboursPayForTheRoad(string country) => Assert.Equal(5m, Rates.Quote(country, kilos: 2));
}
