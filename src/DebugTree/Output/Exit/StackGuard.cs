using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DebugTree.Output;

/// <summary>A stack overflow cannot be caught, so this flushes while the stack still has a little room.</summary>
internal sealed class StackGuard(Action flush)
{
    private const int UncheckedBytes = 8 * 1024;

    // One guard's flush must not silence another tree's guard, so each thread has a time for each guard.
    [ThreadStatic]
    private static ConditionalWeakTable<StackGuard, StrongBox<long>>? _quietUntil;

    private nint _checkedAt;

    /// <summary>Calls the runtime only when the stack has moved by a few kilobytes, since that call is slow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check()
    {
        byte local = 0;
        var position = (nint)Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref local);
        if ((nuint)(position - _checkedAt + UncheckedBytes) > 2 * UncheckedBytes)
            CheckAt(position);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CheckAt(nint position)
    {
        if (HasRoom())
            _checkedAt = position;
        else
            FlushUnlessQuiet();
    }

    private void FlushUnlessQuiet()
    {
        _quietUntil ??= new();
        var quietUntil = _quietUntil.GetValue(this, static _ => new StrongBox<long>());
        if (Stopwatch.GetTimestamp() < quietUntil.Value || OutputQueue.IsWriting)
            return;

        // Pause for ten seconds, or each remaining call would print the whole path again.
        flush();
        quietUntil.Value = Stopwatch.GetTimestamp() + (10 * Stopwatch.Frequency);
    }

    private static bool HasRoom()
    {
#if NET
        return RuntimeHelpers.TryEnsureSufficientExecutionStack();
#else
        try
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return true;
        }
        catch (InsufficientExecutionStackException)
        {
            return false;
        }
#endif
    }
}
