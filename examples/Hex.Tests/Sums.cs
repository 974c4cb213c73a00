using Xunit;

namespace Hex;

public sealed class Sums
{
    [Theory]
    [InlineData("7", 7)]
    [InlineData("12+30", 42)]
    [InlineData("0x10", 16)]
    [InlineData("0x19+1", 26)]
    [InlineData("0xff", 255)]
    public void Evaluates(string text, int expected) => Assert.Equal(expected, Calculator.Evaluate(text));
}
