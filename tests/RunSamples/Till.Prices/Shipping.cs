namespace Till.Prices;

public static class Shipping
{
    public static async Task<int> QuoteAsync(int kilos)
    {
        var fee = kilos * 3;
        await Task.Yield();
        return fee;
    }
}
