using Dapper;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Serilog;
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

    public static void Count(ILogger<Stock> log)
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        for (var shelf = 0; shelf < 3; shelf++)
            CountShelf(connection, shelf);
        log.LogWarning("Counted {Shelves} for {Owner}", 3, "Ann");
        Log.Error("One is missing");
    }

    public static int CountShelf(SqliteConnection connection, int shelf) =>
        connection.ExecuteScalar<int>("SELECT @shelf", new { shelf });

    public static async Task<int> RelayAsync(int port, string text) =>
        (int)(await Client.GetAsync($"http://127.0.0.1:{port}/price/{text}")).StatusCode;
}
