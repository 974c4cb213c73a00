using System.Runtime.CompilerServices;
using DebugTree.Recording;
using DebugTree.Run;
using DebugTree.Tracing;

namespace DebugTree.Agent;

// A call past --max-calls. It is only counted, and mutes all beneath it. If it throws, it is recorded after all.
public partial class RecordedCall
{
    // Set from the start for such a call, and only for such a call.
    private HeldArguments? _held;

    // For a state machine's, the frame in which it was started.
    private ScopeFrame? _callerFrame;

    private protected bool IsLeftOut => _held is not null;

    private static HeldArguments TakeHeldArguments(MethodSlot slot)
    {
        var held = slot.SpareArguments ?? new HeldArguments(slot);
        slot.SpareArguments = null;
        return held;
    }

    /// <summary>An exception that leaves a recorded call too was not one of the many that are handled.</summary>
    private static void ShowLeftOutThrower(Exception exception)
    {
        if (Unshown.Calls.TryGetValue(exception, out var call) && Unshown.Calls.Remove(exception))
            call.RecordThrow(exception);
    }

    private void EnterLeftOut()
    {
        _held!.IsComplete = true;
        _state = State.LeftOut;
        if (_method.Is(MethodRole.SelfContained))
            Muting.SetForThread(true);
        else
            _thread.Mute();
    }

    // A state machine's flow is unmuted by its builder, or by its enumeration.
    private void LeaveLeftOut()
    {
        _state = State.Ended;
        if (_depth == Detached)
        {
            if (_method.Is(MethodRole.RuntimeAsync))
                Muting.SetForFlow(false);
            return;
        }

        if (_method.Is(MethodRole.SelfContained))
            Muting.SetForThread(false);
        else
            _thread.Unmute();
        _held!.GiveBack();
    }

    // This call and its arguments may be used again, so whatever outlasts it gets copies of its own.
    private RecordedCall CopyOfLeftOut() => new(this)
    {
        _state = State.LeftOut,
        _held = _held!.Copy(),
        _callerFrame = _depth == Detached ? _callerFrame : Process.Position.Frame,
    };

    private void OfferThrow(Exception exception)
    {
        try
        {
            var copy = CopyOfLeftOut();
            var branch = copy.NewBranch(copy._callerFrame);
            copy.TakeThrowOf(this);
            if (_held!.Slot.MayShowFailure() || !EscapingExceptions.MayBeHandledAbove(branch))
                copy.RecordThrow(exception);
            else
                Unshown.Calls.AddOrUpdate(exception, copy);
        }
        catch (OutOfMemoryException)
        {
            // The call stays left out.
        }
    }

    private void RecordThrow(Exception exception)
    {
        if (!TryTakeThread())
            return;

        var held = _held!;
        _held = null;
        _slot = ValueSlot.Argument;
        _thread.Buffer.WriteLeftOut(_tree!.Id, _parent, _method.Number, count: -1);
        _thread.Values.Begin(_method.ParameterCount, _tree.Root, isKept: !_method.MayShareStrings, _method.Limits);
        held.ShowIn(this);
        WriteCall(_thread.Values.End());
        _branch = NewBranch(_callerFrame);
        WriteOutcome(exception, isCanceled: false);
        _branch.IsClosed = true;
    }

    /// <summary>Separate, so that the call's own statics need no constructor check.</summary>
    private static class Unshown
    {
        public static readonly ConditionalWeakTable<Exception, RecordedCall> Calls = [];
    }
}
