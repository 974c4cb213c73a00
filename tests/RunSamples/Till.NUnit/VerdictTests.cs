using NUnit.Framework;

namespace Till;

public class VerdictTests
{
    private string _leftover = "0";
    private int _attempts;

    [Test]
    [CancelAfter(500)]
    public async Task TimesOut(CancellationToken cancellation)
    {
        Pricing.Parse("1");
        await Task.Delay(Timeout.Infinite, cancellation);
    }

    [Test]
    public void BreaksTearDown() => _leftover = "crumbs";

    [TestCase("2", ExpectedResult = 3)]
    public int ReturnsAnother(string price) => Pricing.Parse(price);

    [Test]
    [Retry(2)]
    public void IsExcused() => Assert.That(++_attempts, Is.EqualTo(2));

    [TearDown]
    public void TearDown()
    {
        var leftover = _leftover;
        _leftover = "0";
        Pricing.Parse(leftover);
    }
}
