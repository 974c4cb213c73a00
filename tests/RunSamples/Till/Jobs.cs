using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Till;

/// <summary>Many small trees, on several threads and with every kind of record.</summary>
internal static class Jobs
{
    /// <summary>The third fails.</summary>
    public static void RunMany(int count)
    {
        for (var job = 0; job < count; job++)
        {
            try
            {
                Run(job);
            }
            catch (InvalidDataException)
            {
            }
        }

        Console.WriteLine("done");
    }

    /// <summary>Each job starts on this thread, and has the middle of its calls on another.</summary>
    public static void RunShared(int count)
    {
        using var inbox = new BlockingCollection<Task>();
        var helper = new Thread(() =>
        {
            foreach (var task in inbox.GetConsumingEnumerable())
                task.RunSynchronously();
        });
        helper.Start();
        for (var job = 0; job < count; job++)
            Share(inbox);
        inbox.CompleteAdding();
        helper.Join();
    }

    /// <summary>Has this many threads alive at once, each with one call.</summary>
    public static void RunCrowd(int count)
    {
        using var barrier = new Barrier(count);
        var threads = Enumerable.Range(0, count).Select(_ => new Thread(() => Meet(barrier))).ToList();
        threads.ForEach(static thread => thread.Start());
        threads.ForEach(static thread => thread.Join());
    }

    public static async Task MixAsync()
    {
        using var factory = LoggerFactory.Create(static logging => logging.SetMinimumLevel(LogLevel.Information));
        var log = factory.CreateLogger("Jobs");
        using var _ = log.BeginScope("batch {Number}", 7);
        await Task.WhenAll(Enumerable.Range(0, 4).Select(worker => Task.Run(() => WorkAsync(worker, log))));
        log.LogInformation("A long one: {Text}", new string('x', 100_000));
    }

    private static async Task WorkAsync(int worker, ILogger log)
    {
        for (var turn = 0; turn < 5; turn++)
        {
            await Task.Yield();
            log.LogInformation("Turn {Turn} of {Worker}", turn, worker);
            foreach (var part in Parts(worker))
                Recursion.Run(part, 10);
        }
    }

    private static IEnumerable<string> Parts(int worker)
    {
        yield return $"part of {worker}";
        yield return "delegate";
    }

    private static void Share(BlockingCollection<Task> inbox)
    {
        var task = new Task(static () => Recursion.Run("plain", 6));
        inbox.Add(task);
        task.Wait();
    }

    private static void Meet(Barrier barrier) => barrier.SignalAndWait();

    private static void Run(int job)
    {
        Recursion.Run("plain", 10);
        if (job == 2)
            throw new InvalidDataException("The third job");
    }
}
