using DebugTree;

namespace Tour;

internal static class InsideCalls
{
    public static void Run()
    {
        new Lexer("ab c").Next();
        Bills.Safe("x");
        try
        {
            Bills.Build(7);
        }
        catch (NullReferenceException)
        {
        }

        Tree.Format.ShowStackTraces = false;
        Tree.FlushPrint();
        Tree.Format.ShowStackTraces = true;
    }

    public static void RunLines()
    {
        Maths.Gcd(12, 8);
        Tree.FlushPrint();
    }
}

internal sealed record Address(string City);

internal sealed record Customer(Address Billing, Address? Shipping);

#region types
[Traced(Fields = true)]
internal sealed class Lexer(string text)
{
    private int _position;

    public bool Next()
    {
        while (_position < text.Length && text[_position] != ' ')
            _position++;
        return _position < text.Length;
    }
}

[Traced]
internal static class Bills
{
    public static int Safe(string text)
    {
        try
        {
            return int.Parse(text, null);
        }
        catch (FormatException)
        {
            return 0;
        }
    }

    public static string Build(int id)
    {
        var customer = new Customer(new Address("Ghent"), Shipping: null);
        var total = id * 6;
        return $"{customer.Shipping!.City}: {total}";
    }
}
#endregion

internal static class Maths
{
    #region gcd
    [Traced(Lines = true)]
    public static int Gcd(int a, int b)
    {
        while (b != 0)
        {
            var rest = a % b;
            a = b;
            b = rest;
        }

        return a;
    }
    #endregion
}
