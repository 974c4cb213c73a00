[assembly: DoNotParallelize]

namespace Till;

[TestClass]
public class PricingTests
{
    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void Passes(int price) => Assert.AreEqual(price + 3, Pricing.Total([price], isMember: false));

    [TestMethod]
    public async Task Fails()
    {
        await Task.Yield();
        Assert.AreEqual(9, Pricing.Total([10], isMember: true));
    }

    [TestMethod]
    public Task Expects() => Assert.ThrowsExactlyAsync<FormatException>(async () =>
    {
        await Task.Yield();
        Pricing.Parse("x");
    });

    [TestMethod]
    public void Logs()
    {
        using var factory = LoggerFactory.Create(_ => { });
        factory.CreateLogger("Till").LogError("Out of paper");
    }

    [TestMethod]
    public void Skips() => Assert.Inconclusive();
}
