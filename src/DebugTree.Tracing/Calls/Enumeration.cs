using System.ComponentModel;

namespace DebugTree.Tracing;

/// <summary>
/// For rewritten code: one pass through an iterator. Its branch opens at the first step, and is the current branch
/// only during each step. A value that is shown is one that it yields.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Enumeration : TracedCall
{
    internal const int MaxShownItems = 100;

    private readonly TracedCall _kept;
    private State _state;
    private ScopedBranch _consumer;
    private ScopedBranch _inside;
    private long _count;

    private Enumeration(TracedCall kept)
        : base(kept) => _kept = kept;

    /// <summary>How far the pass through the iterator has got.</summary>
    private enum State
    {
        New,
        Running,
        Paused,
        Over,
    }

    /// <summary>Makes a pass that has not begun.</summary>
    /// <param name="call">A kept call, or another pass of it.</param>
    /// <returns>Null if the call is not recorded.</returns>
    public static Enumeration? Of(TracedCall? call)
    {
        if (call is null)
            return null;

        var kept = (call as Enumeration)?._kept ?? call;
        return new Enumeration(kept);
    }

    /// <summary>Begins a step: makes the branch where the last one paused current.</summary>
    /// <param name="pass">The pass, if it is recorded.</param>
    /// <param name="mayOpen">False when disposing, which gives a pass that never began no branch.</param>
    /// <returns>The pass, if this has set it running.</returns>
    public static Enumeration? Resume(Enumeration? pass, bool mayOpen)
    {
        if (pass?._state == State.Paused)
            pass.MoveInside();
        else if (pass?._state == State.New && mayOpen)
            pass.Open();
        else
            return ContinueAfterAwait(pass);

        pass._state = State.Running;
        pass.At(0);
        pass.EnterThread();
        return pass;
    }

    /// <summary>Ends a step that has yielded: makes the consumer's branch current again.</summary>
    public void Pause()
    {
        LeaveThread();
        _count++;
        _state = State.Paused;
        _inside = Branch.Tree?.CurrentBranch ?? default;
        _consumer.MoveFlowHere();
    }

    /// <summary>Ends the last step.</summary>
    /// <param name="wasStopped">Whether the consumer left before the end.</param>
    public void Finish(bool wasStopped)
    {
        End();
        CallRecorder.SetResult(Branch, ResultOf(_count, wasStopped).AsSpan());
        Leave();
    }

    /// <inheritdoc/>
    public override void Leave()
    {
        _state = State.Over;
        base.Leave();
        _consumer.MoveFlowHere();
    }

    internal static string ResultOf(long count, bool wasStopped)
    {
        var items = count == 1 ? "1 item" : FormattableString.Invariant($"{count} items");
        return wasStopped ? $"{items}, stopped" : items;
    }

    private protected override void SetResult(ReadOnlySpan<char> text)
    {
        if (_count < MaxShownItems)
            Branch.Tree?.AddLeaf("yield " + text.ToString());
    }

    private static Enumeration? ContinueAfterAwait(Enumeration? pass)
    {
        if (pass?._state == State.Running)
            pass.EnterThread();
        return null;
    }

    private void Open()
    {
        _consumer = Tree.Current.CurrentBranch;
        Branch = _kept.OpenKept();
    }

    private void MoveInside()
    {
        _consumer = Branch.Tree?.CurrentBranch ?? default;
        _inside.MoveFlowHere();
    }
}
