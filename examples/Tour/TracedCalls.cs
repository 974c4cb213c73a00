using DebugTree;

namespace Tour;

internal static class TracedCalls
{
    public static async Task RunAsync()
    {
        #region calls
        Numbers.Fib(2);
        await new Checkout().PayAsync(new Order(7, ["tea", "mug"]), password: "hunter2");
        Tree.Format.ShowStackTraces = false;
        Tree.FlushPrint();
        #endregion
        Tree.Format.ShowStackTraces = true;
    }
}

internal static class Numbers
{
    #region fib
    [Traced]
    public static int Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2);
    #endregion
}

#region types
internal sealed record Order(int Id, string[] Items);

[Traced]
internal sealed class Checkout
{
    private readonly Dictionary<string, decimal> _prices = new() { ["tea"] = 4.5m };

    public async Task<decimal> PayAsync(Order order, string password)
    {
        await Task.Yield();
        Tree.Leaf(password.Length > 0 ? "signed in" : "a guest");
        return Prices(order.Items).Sum();
    }

    private IEnumerable<decimal> Prices(string[] items)
    {
        foreach (var item in items)
            yield return PriceOrNothing(item);
    }

    private decimal PriceOrNothing(string item)
    {
        try
        {
            return Price(item);
        }
        catch (KeyNotFoundException)
        {
            return 0;
        }
    }

    private decimal Price(string item) => _prices[item];
}
#endregion
