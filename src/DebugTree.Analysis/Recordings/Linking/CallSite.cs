namespace DebugTree.Analysis;

/// <summary>A node beneath which another process's trees may go: an HTTP call, or the start of a process.</summary>
internal sealed class CallSite(ScannedTree tree, long id, CallKey key, uint trace)
{
    public ScannedTree Tree => tree;

    public long Id => id;

    public CallKey Key => key;

    public uint Trace => trace;

    /// <summary>The two records of an HTTP call may be scanned in either order.</summary>
    public long Start { get; set; } = long.MaxValue;

    public long End { get; set; } = long.MaxValue;
}

/// <summary>A process's id, or the hash of a request.</summary>
internal readonly record struct CallKey(bool IsProcess, uint Value);
