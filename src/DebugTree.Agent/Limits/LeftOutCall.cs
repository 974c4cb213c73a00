using System.Runtime.CompilerServices;
using DebugTree.Recording;
using DebugTree.Tracing;

namespace DebugTree.Agent;

/// <summary>
/// A call past <c>--max-calls</c>. It puts its flow on a step at which nothing is recorded, so that all beneath it is
/// left out, across awaits and threads too. If it throws, it is shown after all.
/// </summary>
internal sealed class LeftOutCall : TracedCall
{
    private static readonly ConditionalWeakTable<Exception, LeftOutCall> Unshown = [];

    private readonly LeftOut _owner;
    private readonly HeldArguments _arguments;
    private ScopeFrame? _outer;
    private bool _isUsedUp;

    // A loop makes each call in the same context, so the one inside can be used again without an AsyncLocal write.
    private ExecutionContext? _before;
    private ExecutionContext? _inside;

    public LeftOutCall(LeftOut owner)
        : this(owner, new HeldArguments())
    {
    }

    private LeftOutCall(LeftOut owner, HeldArguments arguments)
        : base(owner.Method, arguments)
    {
        _owner = owner;
        _arguments = arguments;
    }

    /// <summary>Nothing else in the run's tree takes such a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMute(ScopeFrame? step) => step is RedirectFrame { Kind: RedirectKind.DisabledEnter };

    /// <summary>An exception that leaves a recorded call too was not one of the many that are handled, so its call shows in any case.</summary>
    public static void ShowWhatThrew(Exception exception)
    {
        if (!Unshown.TryGetValue(exception, out var call) || !Unshown.Remove(exception))
            return;

        var step = RunCalls.Position.Frame;
        RunCalls.Position.Frame = call._outer;
        call.Show(exception);
        RunCalls.Position.Frame = step;
    }

    public override void Enter()
    {
        _arguments.IsComplete = true;
        var context = ExecutionContext.Capture();
        if (context is not null && context == _before)
        {
            ExecutionContext.Restore(_inside!);
            return;
        }

        _before = context;
        Mute();
        _inside = ExecutionContext.Capture();
    }

    public override void Keep()
    {
        _arguments.IsComplete = true;
        _isUsedUp = true;
    }

    public override void Leave()
    {
        if (_isUsedUp)
            return;

        if (_before is not null && ExecutionContext.Capture() == _inside)
            ExecutionContext.Restore(_before);
        else
            RunCalls.Position.Frame = _outer;
        _arguments.Clear();
        _owner.Return(this);
    }

    internal override ScopedBranch OpenKept()
    {
        Mute();
        return new ScopedBranch(RunCalls.Tree, RunCalls.Position.Frame, ScopedBranch.Role.NoOp);
    }

    private protected override void SetThrown(Exception exception)
    {
        _isUsedUp = true;
        RunCalls.Position.Frame = _outer;
        if (_owner.MayShowFailure())
            Show(exception);
        else
            Unshown.AddOrUpdate(exception, this);
    }

    private void Show(Exception exception)
    {
        if (BeginLabel(_owner.Method) is not { } shown)
            return;

        _owner.TakeOne();
        _arguments.ShowIn(shown);
        shown.Enter();
        Throw(exception, shown, mayCancel: false);
    }

    private void Mute()
    {
        _outer = RunCalls.Position.Frame;
        RunCalls.Position.Frame = new RedirectFrame(_outer, _outer?.Target, RedirectKind.DisabledEnter);
    }
}
