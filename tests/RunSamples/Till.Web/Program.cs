using Microsoft.EntityFrameworkCore;
using Till;
using Till.Prices;

var builder = WebApplication.CreateBuilder(args);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
builder.Logging.AddFilter("Microsoft.EntityFrameworkCore", LogLevel.Warning);
builder.Services.AddDbContext<DbContext>(options => options.UseSqlite("Data Source=:memory:"));

var app = builder.Build();
app.MapGet("/total/{price}", Orders.TotalAsync);
app.MapGet("/reset/{token}/{code}", () => "ok");
app.Run();

namespace Till
{
    internal static class Orders
    {
        public static async Task<int> TotalAsync(string price, DbContext database, ILogger<Program> log)
        {
            log.LogInformation("Pricing {Price}", price);
            for (var i = 0; i < 3; i++)
                await database.Database.ExecuteSqlRawAsync("SELECT 1");
            return Pricing.Total([Pricing.Parse(price)], isMember: false);
        }
    }
}
