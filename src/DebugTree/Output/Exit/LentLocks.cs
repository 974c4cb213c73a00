using DebugTree.Threading;

namespace DebugTree.Output;

/// <summary>
/// Lets go, for a while, of the writers' locks that a dying thread holds, as it does when it throws inside
/// Console.WriteLine. It cannot write the tree itself, since then nothing could end its wait for a blocked writer.
/// </summary>
internal sealed class LentLocks : IDisposable
{
    // A lock is here once for each time that it was entered.
    private readonly List<object> _lent = [];
    private readonly int _takeBackMs;

    private LentLocks(int takeBackMs) => _takeBackMs = takeBackMs;

    public static LentLocks Of(IEnumerable<OutputQueue> queues, IEnumerable<Router> routers, int takeBackMs)
    {
        var locks = new LentLocks(takeBackMs);
        locks.Lend(Console.Out);
        locks.Lend(Console.Error);
        foreach (var queue in queues)
            locks.Lend(queue.Target.Destination);
        foreach (var exitWriter in routers.SelectMany(static router => router.ExitWriters))
            locks.Lend(exitWriter.Writer);
        return locks;
    }

    public void Dispose()
    {
        for (var i = _lent.Count - 1; i >= 0; i--)
        {
            var gate = _lent[i];
            Uninterrupted.Run(() => Monitor.TryEnter(gate, _takeBackMs));
        }
    }

    private void Lend(object gate)
    {
        while (Monitor.IsEntered(gate))
        {
            Monitor.Exit(gate);
            _lent.Add(gate);
        }
    }
}
