using DebugTree.Recording;
using DebugTree.Tracing;

namespace DebugTree.Agent;

/// <summary>
/// For rewritten code: one pass through an iterator. It opens at the first step, and is the flow's branch only during
/// each step. A value that is shown is one that it yields.
/// </summary>
public sealed class RecordedEnumeration : RecordedCall
{
    private readonly RecordedCall _kept;
    private Progress _progress;
    private long _count;
    private ScopeFrame? _inside;
    private ScopeFrame? _consumer;
    private bool _isConsumerMuted;

    // While neither side changes its context, a step switches between the two without AsyncLocal writes.
    private ExecutionContext? _consumerContext;
    private ExecutionContext? _insideContext;

    private RecordedEnumeration(RecordedCall kept)
        : base(kept) => _kept = kept;

    /// <summary>How far the pass through the iterator has got.</summary>
    private enum Progress
    {
        New,
        Running,
        Paused,
        Over,
    }

    /// <summary>Makes a pass that has not begun.</summary>
    /// <param name="call">A kept call, or another pass of it.</param>
    /// <returns>Null if the call is not recorded.</returns>
    public static RecordedEnumeration? Of(RecordedCall? call) =>
        call is null ? null : new RecordedEnumeration((call as RecordedEnumeration)?._kept ?? call);

    /// <summary>Begins a step: makes the branch where the last one paused current.</summary>
    /// <param name="pass">The pass, if it is recorded.</param>
    /// <param name="mayOpen">False when disposing, which gives a pass that never began no node.</param>
    /// <returns>The pass, if this has set it running.</returns>
    public static RecordedEnumeration? Resume(RecordedEnumeration? pass, bool mayOpen)
    {
        if (pass?._progress == Progress.Running)
            pass.EnterThread();
        if (pass is null || !(pass._progress == Progress.Paused || (pass._progress == Progress.New && mayOpen)))
            return null;

        pass.MoveInside();
        pass._progress = Progress.Running;
        pass.At(0);
        pass.EnterThread();
        return pass;
    }

    /// <summary>Ends a step that has yielded: makes the consumer's branch current again.</summary>
    public void Pause()
    {
        WriteYield();
        LeaveThread();
        _count++;
        IgnoresResults = _count >= Enumeration.MaxShownItems;
        _progress = Progress.Paused;
        if (_consumerContext is not null && ExecutionContext.Capture() == _insideContext)
        {
            ExecutionContext.Restore(_consumerContext);
            return;
        }

        _consumerContext = null;
        _inside = Process.Position.Frame;
        MoveToConsumer();
    }

    /// <summary>Ends the last step.</summary>
    /// <param name="wasStopped">Whether the consumer left before the end.</param>
    public void Finish(bool wasStopped)
    {
        End();
        IgnoresResults = false;
        if (!IsLeftOut)
            ShowVaryingText(Enumeration.ResultOf(_count, wasStopped));
        Leave();
    }

    /// <inheritdoc/>
    public override void Leave()
    {
        _progress = Progress.Over;
        base.Leave();
        MoveToConsumer();
        _consumerContext = null;
        _insideContext = null;
    }

    private void MoveInside()
    {
        var context = ExecutionContext.Capture();
        if (context is not null && context == _consumerContext)
        {
            ExecutionContext.Restore(_insideContext!);
            return;
        }

        var position = Process.Position;
        _consumer = position.Frame;
        _isConsumerMuted = Muting.IsMuted;
        if (_progress == Progress.New)
        {
            OpenKept();
            _inside = position.Frame;
        }
        else
        {
            position.Frame = _inside;
            Muting.SetForFlow(IsLeftOut);
        }

        _consumerContext = context;
        _insideContext = ExecutionContext.Capture();
    }

    private void MoveToConsumer()
    {
        Process.Position.Frame = _consumer;
        Muting.SetForFlow(_isConsumerMuted);
    }
}
