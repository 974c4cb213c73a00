using Xunit;

namespace Till;

public class PricingTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Passes(int price) => Assert.Equal(price + 3, Pricing.Total([price], isMember: false));

    [Fact]
    public async Task Fails()
    {
        await Task.Yield();
        Assert.Equal(9, Pricing.Total([10], isMember: true));
    }

    [Fact]
    public Task Expects() => Assert.ThrowsAsync<FormatException>(async () =>
    {
        await Task.Yield();
        Pricing.Parse("x");
    });

    [Fact]
    public void Logs()
    {
        using var factory = LoggerFactory.Create(_ => { });
        factory.CreateLogger("Till").LogError("Out of paper");
    }

    [Fact]
    public void Skips() => Assert.Skip("Closed");
}
