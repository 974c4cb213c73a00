namespace Postage;

public static class Rates
{
    public static decimal Quote(string country, int kilos) => IsNear(country) ? ByRoad(kilos) : ByAir(kilos);

    private static bool IsNear(string country) => country is "NL" or "BE" or "DE";

    private static decimal ByRoad(int kilos) => 4 + (0.5m * kilos);

    private static decimal ByAir(int kilos) => 15 + (3 * kilos);
}
