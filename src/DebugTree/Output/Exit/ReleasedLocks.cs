using DebugTree.Threading;

namespace DebugTree.Output;

/// <summary>
/// Temporarily releases the writers' locks that a dying thread holds, as after a throw inside Console.WriteLine.
/// Another thread writes the tree, since a blocked writer would hang this one for ever.
/// </summary>
internal sealed class ReleasedLocks : IDisposable
{
    // A lock is here once for each time that it was entered.
    private readonly List<object> _released = [];
    private readonly int _takeBackMs;

    private ReleasedLocks(int takeBackMs) => _takeBackMs = takeBackMs;

    public static ReleasedLocks Of(IEnumerable<OutputQueue> queues, IEnumerable<Router> routers, int takeBackMs)
    {
        var locks = new ReleasedLocks(takeBackMs);
        locks.Release(Console.Out);
        locks.Release(Console.Error);
        foreach (var queue in queues)
            locks.Release(queue.Target.Destination);
        foreach (var exitWriter in routers.SelectMany(static router => router.ExitWriters))
            locks.Release(exitWriter.Writer);
        return locks;
    }

    public void Dispose()
    {
        for (var i = _released.Count - 1; i >= 0; i--)
        {
            var gate = _released[i];
            Uninterrupted.Run(() => Monitor.TryEnter(gate, _takeBackMs));
        }
    }

    private void Release(object gate)
    {
        while (Monitor.IsEntered(gate))
        {
            Monitor.Exit(gate);
            _released.Add(gate);
        }
    }
}
