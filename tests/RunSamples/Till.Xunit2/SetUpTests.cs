using Xunit;

namespace Till;

public class SetUpTests
{
    private readonly int _price = Pricing.Parse("free");

    [Fact]
    public void NeverRuns() => Assert.Equal(0, _price);
}
