using Dapper;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Hosting;

namespace Till;

internal sealed class Auditor : BackgroundService
{
    public static async Task RunAsync()
    {
        using var auditor = new Auditor();
        await auditor.StartAsync(CancellationToken.None);
        await auditor.ExecuteTask;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        Desk.Weigh(await connection.ExecuteScalarAsync<int>("SELECT 1"));
    }
}
