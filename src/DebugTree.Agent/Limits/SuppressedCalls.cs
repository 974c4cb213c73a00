using System.Runtime.CompilerServices;

namespace DebugTree.Agent;

/// <summary>
/// Knows whether a call is beneath one that was left out. Nearly all calls of a long run are, so a thread remembers the
/// answer until its flow moves.
/// </summary>
internal static class SuppressedCalls
{
    // So many frames fit well into the room that a look at the stack has found.
    private const int CallsPerLook = 32;

    [ThreadStatic]
    private static int _callsUntilLook;

    public static void Start() => RunCalls.Position.Watch(static () => _callsUntilLook = 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IncludesCurrentCall() => --_callsUntilLook > 0 || Look();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool Look()
    {
        _callsUntilLook = 0;
        if (!LeftOutCall.IsMute(RunCalls.Position.Frame))
            return false;

        // The tree looks at the stack only when it records, and a runaway recursion is soon past the limit.
        if (RuntimeHelpers.TryEnsureSufficientExecutionStack())
            _callsUntilLook = CallsPerLook;
        else
            RunCalls.Tree.CheckStack();
        return true;
    }
}
