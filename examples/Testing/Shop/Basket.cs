using DebugTree;

namespace Samples;

public static class Basket
{
    public static int Total(string prices)
    {
        using var total = Tree.Branch($"total of {prices}");
        return total.Return(prices.Split(',').Sum(Price));
    }

    private static int Price(string text)
    {
        using var price = Tree.Branch($"price {text}");
        return price.Return(int.Parse(text));
    }
}
