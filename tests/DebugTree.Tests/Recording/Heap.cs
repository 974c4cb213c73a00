namespace DebugTree.Tests;

internal static class Heap
{
    /// <summary>A pool thread gives a large store's chunks back, and spare chunks go after a few full collections.</summary>
    public static long Settled()
    {
        for (var round = 0; round < 5; round++)
        {
            AwaitQueuedWork();
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        return GC.GetTotalMemory(forceFullCollection: true);
    }

    private static void AwaitQueuedWork()
    {
        var reached = new Gate();
        ThreadPool.UnsafeQueueUserWorkItem(_ => reached.Open(), null);
        reached.Wait();
    }
}
