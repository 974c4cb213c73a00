using System.Collections.Concurrent;
using DebugTree.Recording;
using DebugTree.Run;
using DebugTree.Threading;

namespace DebugTree.Agent;

/// <summary>
/// The calls of one method that were left out beneath one branch. A node stands in the place of the first, and has their
/// number as its result. That is written when any recorded call ends, and in between for the sake of a hang.
/// </summary>
internal sealed class LeftOut
{
    // Exceptions that are handled may be as many as the calls.
    private const int MaxShownFailures = 10;
    private const int WriteEveryMs = 200;

    private static readonly ConcurrentQueue<LeftOut> Unwritten = new();
    private static readonly NodeDetails Marked = new() { Properties = [new(RunProtocol.LeftOutProperty, true)] };
    private static Thread? _writer;

    private readonly ScopedBranch _node;
    private readonly bool _hasTracedCaller;
    private LeftOutCall? _spare;
    private long _count;
    private int _isUnwritten;
    private int _failures;

    public LeftOut(RunMethod method, Branch parent)
    {
        Method = method;
        _hasTracedCaller = parent.Fields?.IsCall == true || Limits.HasOpenCaller(parent);
        _node = RunCalls.Tree.AddBranch(method.Name, Marked, BranchOptions.StayOutside);
        _node.Dispose();
        if (_writer is null)
            StartWriter();
    }

    public RunMethod Method { get; }

    /// <summary>Once this returns, every count so far is in the tree, so a root may close.</summary>
    public static void WriteCounts()
    {
        if (_writer is null)
            return;

        using var _ = new UninterruptibleLock(Unwritten);
        for (var left = Unwritten.Count; left > 0 && Unwritten.TryDequeue(out var each); left--)
        {
            Interlocked.Exchange(ref each._isUnwritten, 0);
            each._node.Return(Interlocked.Read(ref each._count));
        }
    }

    public LeftOutCall Begin()
    {
        Add(1);
        return Interlocked.Exchange(ref _spare, null) ?? new LeftOutCall(this);
    }

    public void Return(LeftOutCall call) => Volatile.Write(ref _spare, call);

    public bool MayShowFailure() => _failures < MaxShownFailures && Interlocked.Increment(ref _failures) <= MaxShownFailures;

    /// <summary>For a call that is shown after all, and so no longer counts here.</summary>
    public void TakeOne() => Add(-1);

    // Not a timer, which would stop with a starved thread pool.
    private static void StartWriter()
    {
        var thread = new Thread(WriteForEver) { IsBackground = true, Name = "DebugTree counts" };
        if (Interlocked.CompareExchange(ref _writer, thread, null) is null)
            thread.UnsafeStart();
    }

    private static void WriteForEver()
    {
        while (RunCalls.Tree.IsEnabled)
        {
            Thread.Sleep(WriteEveryMs);
            WriteCounts();
        }
    }

    private void Add(int calls)
    {
        Interlocked.Add(ref _count, calls);
        if (_isUnwritten == 0 && Interlocked.Exchange(ref _isUnwritten, 1) == 0)
            Unwritten.Enqueue(this);
        if (!_hasTracedCaller)
            WriteCounts();
    }
}
