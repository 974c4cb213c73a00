using Microsoft.Extensions.Logging;

namespace Till;

internal static class Loops
{
    private static ILogger _log;

    public static async Task RunAsync()
    {
        using var factory = LoggerFactory.Create(static logging => logging.SetMinimumLevel(LogLevel.Information));
        _log = factory.CreateLogger("Loops");
        for (var i = 0; i < 10; i++)
        {
            try
            {
                Handle(i, "item");
            }
            catch (InvalidDataException)
            {
            }
        }

        for (var i = 0; i < 5; i++)
            await SendAsync(i);
        for (var i = 0; i < 5; i++)
            _ = Items(i).ToList();
    }

    private static void Handle(int n, string kind)
    {
        _log.LogInformation("Handling");
        if (n == 5)
            _log.LogError("Five is bad");
        if (n == 6)
            Task.Factory.StartNew(Rare, TaskCreationOptions.LongRunning).Wait();
        if (n == 8)
            throw new InvalidDataException($"No such {kind}");
    }

    private static async Task SendAsync(int n)
    {
        await Task.Yield();
        if (n == 4)
            Rare();
    }

    private static IEnumerable<int> Items(int n)
    {
        yield return n;
        if (n == 4)
            Rare();
    }

    private static void Rare()
    {
    }
}
