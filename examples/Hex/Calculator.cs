namespace Hex;

// It has a bug. Try: debugtree why -- dotnet test examples/Hex.Tests
public static class Calculator
{
    public static int Evaluate(string text) => text.Split('+').Sum(Number);

    private static int Number(string text)
    {
        var isHex = text.StartsWith("0x", StringComparison.Ordinal);
        var value = 0;
        foreach (var c in isHex ? text[2..] : text)
            value = (value * (isHex ? 16 : 10)) + Digit(c);
        return value;
    }

    private static int Digit(char c)
    {
        if (char.IsAsciiDigit(c))
            return c - '0';
        return c - 'a' + 9;
    }
}
