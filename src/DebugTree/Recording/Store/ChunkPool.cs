using DebugTree.Threading;

namespace DebugTree.Recording;

/// <summary>
/// Spare chunks, of one size for each type. A large tree's chunks would otherwise be copied by two collections and
/// then cost fresh pages again. Each full collection takes away as many as were never needed since the last.
/// </summary>
internal static class ChunkPool<T>
{
    private static readonly List<T[]> Spare = [];
    private static int _neverNeeded;
    private static bool _hasTrimmer;

    public static int Count => Spare.Count;

    public static T[] Take(int length)
    {
        using (new UninterruptibleLock(Spare))
        {
            if (Spare.Count > 0)
            {
                var last = Spare.Count - 1;
                var chunk = Spare[last];
                Spare.RemoveAt(last);
                _neverNeeded = Math.Min(_neverNeeded, last);
                return chunk;
            }
        }

        return new T[length];
    }

    public static void Reserve(int count, int length)
    {
        for (var lacking = count - Spare.Count; lacking > 0; lacking--)
        {
            // Clearing makes the system hand over the pages.
            var chunk = new T[length];
            Array.Clear(chunk, 0, length);
            Give(chunk);
        }
    }

    public static void Give(T[] chunk)
    {
        using var _ = new UninterruptibleLock(Spare);
        Spare.Add(chunk);
        if (_hasTrimmer)
            return;

        _hasTrimmer = true;
        GC.KeepAlive(new Trimmer());
    }

    /// <summary>Frees the chunks that went unused, from its finalizer.</summary>
    // Nothing refers to it, so it is finalized at every collection of its generation, which is soon the oldest. It
    // stops with the last spare chunk, since it would keep a load context from unloading.
    private sealed class Trimmer
    {
        private int _fullCollections = GC.CollectionCount(GC.MaxGeneration);

        ~Trimmer()
        {
            using var _ = new UninterruptibleLock(Spare);
            if (_fullCollections != GC.CollectionCount(GC.MaxGeneration))
            {
                _fullCollections = GC.CollectionCount(GC.MaxGeneration);
                Spare.RemoveRange(0, _neverNeeded);
                _neverNeeded = Spare.Count;
            }

            _hasTrimmer = Spare.Count > 0;
            if (_hasTrimmer)
                GC.ReRegisterForFinalize(this);
        }
    }
}
