using System.Runtime.CompilerServices;

namespace DebugTree.Agent;

/// <summary>
/// Whether the calling flow is beneath a call that <c>--max-calls</c> left out. Nearly all calls of a long run are, so
/// the answer is a thread-static flag. An AsyncLocal keeps it true across awaits and threads.
/// </summary>
internal static class Muting
{
    [ThreadStatic]
    private static bool _isMuted;

    public static bool IsMuted
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _isMuted;
    }

    /// <summary>Enough around a call beneath which no other flow can run or start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetForThread(bool isMuted) => _isMuted = isMuted;

    public static void SetForFlow(bool isMuted)
    {
        if (_isMuted != isMuted)
            FlowState.Marker.Value = isMuted ? FlowState.Marker : null;
    }

    /// <summary>Separate, so that reading the flag needs no static constructor check.</summary>
    private static class FlowState
    {
        public static readonly AsyncLocal<object?> Marker =
            new(static change => _isMuted = change.CurrentValue is not null);
    }
}
