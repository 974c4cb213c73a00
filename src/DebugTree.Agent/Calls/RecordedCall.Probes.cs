using System.Runtime.CompilerServices;
using DebugTree.Diagnostics;
using DebugTree.Recording;
using DebugTree.Run;
using DebugTree.Tracing;
using DebugTree.Values;

namespace DebugTree.Agent;

// Where what the probes find goes: into records beneath the call.
public partial class RecordedCall
{
    private int _callerLine;

    internal override ProbeTable Probes => _method.Signature.Probes;

    internal override bool HasSecretKey => _hasSecretKey;

    internal override Branch? SecretsBranch => _tree?.Root;

    internal sealed override bool IsOpen => _state == State.Open;

    /// <summary>Whether it may go from thread to thread, so that only times can order its records.</summary>
    internal bool IsDetached => _depth == Detached;

    /// <summary>The call whose own code this thread is running, if that is recorded.</summary>
    internal static RecordedCall? RunningOnThread =>
        ThreadRecorder.Existing is { Process: var process } thread
            ? RunningCaller(thread.Top, RecordingSink.NearestRecorded(process.Position.Frame?.Target), process)
            : null;

    internal long Id => _id;

    internal long TreeId => _tree!.Id;

    private protected override bool KeepsOuterLocals => true;

    /// <summary>Moves a scope or an event beneath the recorded statement that is making it.</summary>
    internal static Place PlaceInStatement(Place place, RecordedProcess process) =>
        RecordedStatementLog.IsInUse && RunningCaller(ThreadRecorder.Current?.Top, place, process) is { } caller
            ? caller.PlaceOfChild(place)
            : place;

    /// <summary>Null if this thread cannot record.</summary>
    internal ThreadRecorder? TakeThread() => TryTakeThread() ? _thread : null;

    /// <summary>The call itself, or the scope that it has opened and that the calling flow is in.</summary>
    internal long CurrentParent()
    {
        var frame = _branch is null ? null : Process.Position.Frame;
        var isInScope = frame != _branch && CallAbove(frame) == _branch;
        return isInScope ? Process.Sink.PlaceIn(frame!.Target).Parent : _id;
    }

    internal override object Capture(object? value)
    {
        if (TakeThread() is not { Values: var values })
            return ValueWriter.More;

        values.Begin(valueCount: 0, _tree?.Root, isKept: true, _method.Limits);
        values.Write(TypePlan.Reference, ref Unsafe.As<object?, byte>(ref value));
        return values.End().ToArray();
    }

    internal override void WriteLeaf(string label)
    {
        var place = IsOpen ? PlaceOfChild(new Place(_tree, CurrentParent())) : new Place(_tree, _id);
        RecordingSink.AddText(place, label);
    }

    internal override void WriteVariables(VariableGroup group, ReadOnlySpan<HeldValue> values)
    {
        if (TakeThread() is not { } thread)
            return;

        var payload = VariablesWriter.Write(group, values, thread);
        var isTimed = !_isNested || IsDetached;
        if (group == VariableGroup.OuterLocals)
            thread.Buffer.WriteEnd(RecordKind.Values, TreeId, _id, (long)group, setsClock: true, payload);
        else
            thread.Buffer.WriteNode(RecordKind.Variables, TreeId, _id, (long)group, payload, isTimed: isTimed);
    }

    private protected override StatementLog NewStatementLog() => new RecordedStatementLog(this);

    private protected override bool HasLeftBranch(Exception exception) => Process.Tree.Escaping.Contains(exception);

    /// <summary>The call that the flow is in, if that runs on this thread and has not only started the flow.</summary>
    private static RecordedCall? RunningCaller(RecordedCall? top, Place place, RecordedProcess process)
    {
        if (place.Tree is null)
            return null;
        if (top is { _state: State.Open, _branch: null })
            return top;
        if (CallAbove(process.Position.Frame) is not { } branch)
            return null;

        var caller = top?._branch == branch ? top : Running as RecordedCall;
        return caller is { _state: State.Open } && caller._branch == branch ? caller : null;
    }

    /// <summary>The running statement, if it is at the place where a child would go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Place PlaceOfChild(Place place) => Statements is null ? place : PlaceInStatement(place);

    private Place PlaceInStatement(Place place)
    {
        try
        {
            return place with { Parent = ((RecordedStatementLog)Statements!).ParentFor(place.Parent) };
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
            return place;
        }
    }
}
