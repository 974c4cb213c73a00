using System.Runtime.CompilerServices;
using DebugTree.AspNetCore;
using DebugTree.Run;

namespace DebugTree.Agent;

/// <summary>In a service, finds the tree for a call that has no traced caller.</summary>
internal static class CallerlessCalls
{
    private static bool _isInService;

    public static void Install() => _isInService = true;

    /// <summary>Call it once for each call, since a worker's turn ends when its first call comes again.</summary>
    public static Place PlaceOf(RecordedMethod method, RecordedProcess process)
    {
        if (!_isInService || method.Is(MethodRole.Test))
            return default;

        // ASP.NET Core disposes a request's services after its last middleware has returned.
        return ServedRequest.Current?.Root ?? PlaceInTurn(method, process);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Place PlaceInTurn(RecordedMethod method, RecordedProcess process)
    {
        using var turn = RequestContext.Current?.Turns?.Enter(new TurnStep(method.Number, IsCall: false));
        return process.Sink.PlaceIn(process.Position.Frame?.Target);
    }
}
