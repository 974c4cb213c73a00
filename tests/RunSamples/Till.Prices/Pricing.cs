namespace Till.Prices;

public static class Pricing
{
    public static int Total(int[] prices, bool isMember)
    {
        var sum = Sum(prices);
        return isMember && sum > 10 ? Discounted(sum) : WithPostage(sum);
    }

    public static int Parse(string price) => int.Parse(price, System.Globalization.CultureInfo.InvariantCulture);

    private static int Sum(int[] prices) => prices.Sum();

    private static int Discounted(int sum) => sum * 9 / 10;

    private static int WithPostage(int sum) => sum + 3;
}
