using Microsoft.EntityFrameworkCore;
using Till.Prices;

namespace Till;

public sealed class Stock
{
    private static readonly HttpClient Client = new();

    public static void UseMemory(DbContextOptionsBuilder options) => options.UseSqlite("Data Source=:memory:");

    public static async Task<int> PriceAsync(string text, DbContext database)
    {
        await database.Database.ExecuteSqlRawAsync("SELECT 1");
        return Pricing.Parse(text);
    }

    public static async Task<int> RelayAsync(int port, string text) =>
        (int)(await Client.GetAsync($"http://127.0.0.1:{port}/price/{text}")).StatusCode;
}
