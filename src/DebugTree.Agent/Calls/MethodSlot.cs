using System.Runtime.CompilerServices;

namespace DebugTree.Agent;

/// <summary>For <c>--max-calls</c>: what one thread remembers of one method, so that counting takes no lock.</summary>
internal sealed class MethodSlot
{
    // Exceptions that are handled may be as many as the calls.
    private const int MaxShownFailures = 10;

    private long _tree;
    private int _limit;
    private StrongBox<int>? _count;

    // The last record that counts left-out calls.
    private long _parent;
    private int _generation;
    private int _offset;
    private int _failures;

    /// <summary>Null while a call is using it.</summary>
    public HeldArguments? SpareArguments { get; set; }

    /// <returns>False if the call is past the limit.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryCount(CallTree tree, RecordedMethod method, RecordedProcess process)
    {
        if (_tree != tree.Id)
        {
            _count = tree.CountOf(method);
            _limit = tree.IsTest ? process.MaxCallsOfTest : process.MaxCalls;
            _tree = tree.Id;
        }

        if (_count!.Value >= _limit)
            return false;

        _count.Value++;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountLeftOut(ThreadBuffer buffer, Place place, RecordedMethod method)
    {
        if (_parent == place.Parent && _generation == buffer.Generation && buffer.TryRaiseCount(_offset))
            return;

        if (_parent != place.Parent)
            _failures = 0;
        _offset = buffer.WriteLeftOut(place.TreeId, place.Parent, method.Number, count: 1);
        _generation = buffer.Generation;
        _parent = place.Parent;
    }

    public bool MayShowFailure() =>
        _failures < MaxShownFailures && Interlocked.Increment(ref _failures) <= MaxShownFailures;
}
