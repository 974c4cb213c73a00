using Till.Prices;

namespace Till;

/// <summary>A worker that is never quiet.</summary>
public sealed class Sweeper(ILogger<Sweeper> log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(20));
        for (var aisle = 1; await timer.WaitForNextTickAsync(stoppingToken); aisle++)
        {
            await SweepAsync(aisle);
            log.LogWarning("Swept {Aisle}", aisle);
        }
    }

    private static async Task SweepAsync(int aisle)
    {
        await Task.Yield();
        Pricing.Parse($"{aisle}");
    }
}
