using DebugTree.Recording;

namespace DebugTree.Agent;

/// <summary>
/// While it lasts, the flow is in no call and in no test. So work that starts meanwhile and outlasts its caller,
/// such as the <c>Main</c> of a server that all tests share, is not taken for a part of that caller.
/// </summary>
internal sealed class DetachedWork : HookedCall
{
    private static readonly AsyncLocal<bool> InFlow = new();

    private readonly bool _wasInFlow = InFlow.Value;
    private readonly FlowPosition _position = RecordedProcess.Current!.Position;
    private readonly CoveredSpots? _spots = Coverage.SpotsOfFlow;
    private readonly ScopeFrame? _frame;

    public DetachedWork()
    {
        _frame = _position.Frame;
        _position.Frame = null;
        InFlow.Value = true;
        if (_spots is not null)
            Coverage.Enter(new CoveredSpots());
    }

    /// <summary>Whether the calling flow is such work, whose queries and HTTP calls are trees of their own.</summary>
    public static bool IsCurrent => InFlow.Value;

    public override void End(object? result)
    {
        InFlow.Value = _wasInFlow;
        _position.Frame = _frame;
        if (_spots is not null)
            Coverage.Enter(_spots);
    }
}
