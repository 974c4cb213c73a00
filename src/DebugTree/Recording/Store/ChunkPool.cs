namespace DebugTree.Recording;

/// <summary>
/// Spare chunks, of one size for each type. A large tree's chunks would otherwise be copied by two collections and
/// then cost fresh pages again. The pool empties itself when a whole full collection passes without a use.
/// </summary>
internal static class ChunkPool<T>
{
    private static readonly Stack<T[]> Spare = new();
    private static bool _wasUsed;

    static ChunkPool() => _ = new Trimmer();

    public static T[] Take(int length)
    {
        lock (Spare)
        {
            _wasUsed = true;
            if (Spare.Count > 0)
                return Spare.Pop();
        }

        return new T[length];
    }

    public static void Give(T[] chunk)
    {
        lock (Spare)
            Spare.Push(chunk);
    }

    // Nothing refers to it, so it is finalized at every collection of its generation, which is soon the oldest.
    private sealed class Trimmer
    {
        ~Trimmer()
        {
            lock (Spare)
            {
                if (!_wasUsed)
                    Spare.Clear();
                _wasUsed = false;
            }

            GC.ReRegisterForFinalize(this);
        }
    }
}
