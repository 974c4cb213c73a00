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

    [Fact(SkipExceptions = [typeof(FormatException)])]
    public void IsExcused() => Pricing.Parse("x");

    public void Dispose() => Pricing.Parse(_leftover);
}
