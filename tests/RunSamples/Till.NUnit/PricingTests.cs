using NUnit.Framework;

namespace Till;

public class PricingTests
{
    [TestCase(1)]
    [TestCase(2)]
    public void Passes(int price) => Assert.That(Pricing.Total([price], isMember: false), Is.EqualTo(price + 3));

    [Test]
    public async Task Fails()
    {
        await Task.Yield();
        Assert.That(Pricing.Total([10], isMember: true), Is.EqualTo(9));
    }

    [Test]
    public void Expects()
    {
        Assert.That(TestContext.CurrentContext.TestDirectory, Is.SamePath(AppContext.BaseDirectory));
        Assert.Throws<FormatException>(() => Pricing.Parse("x"));
    }

    [Test]
    public void Logs()
    {
        using var factory = LoggerFactory.Create(_ => { });
        factory.CreateLogger("Till").LogError("Out of paper");
    }

    [Test]
    public void Skips() => Assert.Pass();
}
