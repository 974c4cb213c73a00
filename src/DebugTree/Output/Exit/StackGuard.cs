using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DebugTree.Output;

/// <summary>A stack overflow cannot be caught, so this flushes while the stack still has a little room.</summary>
internal sealed class StackGuard(Action flush)
{
    // One guard's flush must not silence another tree's guard, so each thread has a time for each guard.
    [ThreadStatic]
    private static ConditionalWeakTable<StackGuard, StrongBox<long>>? _quietUntil;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check()
    {
        if (!HasRoom())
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
