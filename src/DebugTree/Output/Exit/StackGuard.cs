using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DebugTree.Output;

/// <summary>A stack overflow cannot be caught, so this notices that the stack is nearly spent while there is still time to print.</summary>
internal sealed class StackGuard(Action flush)
{
    [ThreadStatic]
    private static long _quietUntil;

    public void Check()
    {
        if (HasRoom() || Stopwatch.GetTimestamp() < _quietUntil || OutputQueue.IsWriting)
            return;

        // The calls that fit into what is left of the stack must not each print the whole path again.
        flush();
        _quietUntil = Stopwatch.GetTimestamp() + (10 * Stopwatch.Frequency);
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
