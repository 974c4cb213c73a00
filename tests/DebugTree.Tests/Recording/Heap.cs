namespace DebugTree.Tests;

internal static class Heap
{
    // Spare chunks go after a few full collections.
    public static long Settled() => Enumerable.Range(0, 3).Select(_ => GC.GetTotalMemory(forceFullCollection: true)).ToList()[^1];
}
