using System.Runtime.CompilerServices;
using DebugTree.Threading;

namespace DebugTree.Agent;

/// <summary>The spots that one test has covered, by method. Each has the last call that ran it, or 0.</summary>
internal sealed class CoveredSpots
{
    private long[]?[] _byMethod = [];

    /// <summary>Null between tests, and once the test has ended.</summary>
    public TestCase? Test { get; set; }

    public bool HasEnded { get; private set; }

    public ReadOnlySpan<long[]?> ByMethod => _byMethod;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long[]? Find(int method) => _byMethod is var all && (uint)method < (uint)all.Length ? all[method] : null;

    public long[] FindOrAdd(int method, int count)
    {
        using var _ = new UninterruptibleLock(this);
        if (method >= _byMethod.Length)
            Array.Resize(ref _byMethod, (2 * method) + 16);
        return _byMethod[method] ??= new long[count];
    }

    public void End()
    {
        HasEnded = true;
        Test = null;
        _byMethod = [];
    }
}
