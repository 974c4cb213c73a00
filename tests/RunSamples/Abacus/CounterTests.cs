using Xunit;

namespace Abacus;

public class CounterTests
{
    [Theory]
    [InlineData(-2, 2)]
    [InlineData(2, 4)]
    [InlineData(3, 9)]
    [InlineData(7, 49)]
    public void Scales(int number, int expected)
    {
        if (Environment.GetEnvironmentVariable("ABACUS_LOG") is { } log)
            File.AppendAllLines(log, [$"{number}"]);
        Assert.Equal(expected, Counter.Create().Apply(number));
    }

    [Fact]
    public void Unlocks() => Assert.True(Tables.Unlock("a", "bc"));
}

public class LongTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Spins(int round) => Assert.Equal(0, Counter.Spin(80_000 + round));
}
