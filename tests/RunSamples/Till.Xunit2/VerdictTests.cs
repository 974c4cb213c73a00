using Xunit;

namespace Till;

public sealed class VerdictTests : IDisposable
{
    private string _leftover = "0";

#pragma warning disable xUnit1069 // This test ignores its timeout on purpose.
    [Fact(Timeout = 500)]
    public async Task TimesOut()
    {
        Pricing.Parse("1");
        await new TaskCompletionSource().Task;
    }
#pragma warning restore xUnit1069

    [Fact]
    public void BreaksTearDown() => _leftover = "crumbs";

    public void Dispose() => Pricing.Parse(_leftover);
}

#pragma warning disable xUnit1041 // The fixture is missing on purpose.
public sealed class FixtureTests(Uri missing)
{
    [Fact]
    public void IsNeverCalled() => Assert.NotNull(missing);
}
