using System.Runtime.CompilerServices;
using DebugTree.Diagnostics;
using DebugTree.Recording;
using DebugTree.Run;
using DebugTree.Tracing;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>
/// For rewritten code: one call, from its arguments to its end. It has the members of <see cref="TracedCall"/>, and
/// writes records where that makes text. Nothing here throws.
/// </summary>
public partial class RecordedCall : ProbedCall
{
    private const int Detached = -1;

    // For a detached call, the thread that is writing its values.
    private ThreadRecorder _thread;

    // Its place on that thread's stack, while it is synchronous.
    private int _depth;

    private RecordedMethod _method = null!;
    private State _state;

    // Once the call is open, its own tree.
    private CallTree? _tree;
    private long _parent;
    private long _id;
    private long _start;

    // Whether its parent is the call below it on the thread's stack.
    private bool _isNested;

    // Makes it the flow's current branch, for scopes, events and other threads to find. A nested call of a
    // self-contained method has none, since only this thread's stack can lead to it.
    private Branch? _branch;
    private byte[]? _keptArguments;

    internal RecordedCall(ThreadRecorder thread, int depth)
    {
        _thread = thread;
        _depth = depth;
    }

    /// <summary>For a pass through the iterator that a kept call has returned.</summary>
    private protected RecordedCall(RecordedCall kept)
        : this(kept._thread, Detached)
    {
        _method = kept._method;
        _state = State.Kept;
        _tree = kept._tree;
        _parent = kept._parent;
        _callerLine = kept._callerLine;
        _keptArguments = kept._keptArguments;
        _held = kept._held;
        _hasSecretKey = kept._hasSecretKey;
        _slot = ValueSlot.Result;
    }

    /// <summary>How far a call has got.</summary>
    private enum State : byte
    {
        /// <summary>Its arguments are being written. Whatever runs meanwhile is our doing.</summary>
        Starting,

        /// <summary>A state machine will open it.</summary>
        Kept,

        Open,

        /// <summary>It is past the limit, and all beneath it is muted.</summary>
        LeftOut,

        /// <summary>Its end is written, or it could not be opened.</summary>
        Ended,
    }

    private protected RecordedProcess Process => _thread.Process;

    /// <summary>Opens a kept call, the first time.</summary>
    /// <param name="call">The call, if it is recorded.</param>
    public static void Start(RecordedCall? call)
    {
        if (call is { _state: State.Kept })
            call.OpenKept();
    }

    /// <summary>The same for a state machine, which runs on this thread until it suspends or ends.</summary>
    /// <param name="call">The call, if it is recorded.</param>
    public static void Continue(RecordedCall? call)
    {
        Start(call);
        call?.EnterThread();
    }

    /// <summary>Ends the arguments, and opens the call.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Enter()
    {
        _slot = ValueSlot.Result;
        if (_held is not null)
        {
            EnterLeftOut();
        }
        else if (_isNested && _method.Is(MethodRole.SelfContained))
        {
            WriteCall(_thread.Values.End());
            FollowedSecrets.AttachTo(_tree!.Root);
        }
        else
        {
            OpenInFlow(_thread.Values.End());
        }
    }

    /// <summary>Ends the arguments, for a state machine that opens the call later.</summary>
    public void Keep()
    {
        _slot = ValueSlot.Result;
        _state = State.Kept;
        _held?.IsComplete = true;
        Detach();
        try
        {
            _keptArguments = _held is null ? _thread.Values.End().ToArray() : null;

            // Only a static constructor gets here from a self-contained call.
            if (_thread.Top is { _state: State.Open, _branch: null } caller)
                Process.Position.Enter(caller._branch = caller.NewBranch(Process.Position.Frame));
        }
        catch (OutOfMemoryException)
        {
            // The call is recorded without its arguments.
        }
    }

    /// <summary>Ends the call, with the result that was shown.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public virtual void Leave()
    {
        if (_state == State.Open)
            WriteEnd(RecordKind.End);
        else if (_state == State.LeftOut)
            LeaveLeftOut();

        if (_branch is { } branch)
        {
            _branch = null;
            Process.Tree.CloseCall(branch);
        }

        if (_depth != Detached)
            _thread.PopTo(_depth);
        else
            LeaveThread();
    }

    /// <summary>Opens a kept call in the calling flow, and steps in.</summary>
    private protected void OpenKept()
    {
        if (_held is not null)
        {
            _state = State.LeftOut;
            _callerFrame = Process.Position.Frame;
            Muting.SetForFlow(true);
            return;
        }

        _state = State.Ended;
        if (!TryTakeThread())
            return;

        // An iterator's consumer may be muted, though its caller was not.
        Muting.SetForFlow(false);
        _isNested = false;
        var place = PlaceOf(_method, Process, opens: true);
        var caller = RunningCaller(_thread.Top, place, Process);
        _callerLine = caller?.Line ?? 0;
        (_tree, _parent) = caller?.PlaceOfChild(place) ?? place;
        OpenInFlow(_keptArguments);
    }

    private void Detach()
    {
        if (_depth != Detached)
            _thread.Detach(_depth);
        _depth = Detached;
    }

    /// <summary>A detached call writes on whichever thread it has got to.</summary>
    /// <returns>False if that thread cannot record.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTakeThread()
    {
        if (_depth != Detached)
            return true;
        if (ThreadRecorder.Current is not { } thread)
            return false;

        _thread = thread;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteCall(ReadOnlySpan<byte> arguments)
    {
        var buffer = _thread.Buffer;
        _id = buffer.WriteNode(RecordKind.Call, _tree?.Id ?? 0, _parent, _method.Number, arguments, _callerLine);
        _start = buffer.Time;
        _state = State.Open;
    }

    private void OpenInFlow(ReadOnlySpan<byte> arguments)
    {
        try
        {
            var process = Process;
            var branch = new Branch(_tree is null ? process.Tree.FrameUnder(null) : process.Position.Frame);
            WriteCall(arguments);
            branch.Id = _id;
            _tree ??= new CallTree(branch, _method, awaitsStart: process.NeedsStart && !_method.Is(MethodRole.Start));
            branch.Fields = _tree.CallFields;
            FollowedSecrets.AttachTo(_tree.Root);
            process.Position.Enter(branch);
            _branch = branch;
        }
        catch (Exception error)
        {
            if (_state != State.Open || _tree is null)
                _state = State.Ended;
            InternalErrors.Report(error);
        }
    }

    private Branch NewBranch(ScopeFrame? outer) => new(outer) { Id = _id, Fields = _tree!.CallFields };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteEnd(RecordKind kind)
    {
        _state = State.Ended;
        if (!TryTakeThread())
            return;

        var result = _hasResult ? _thread.Values.End() : default;
        var setsClock = !_isNested || _depth == Detached;
        var duration = RecordingClock.Now() - _start;
        _thread.Buffer.WriteEnd(kind, _tree!.Id, _id, duration, setsClock, result, ReturnLine);
        if (_parent == 0)
            _tree.End(Probes.Method, isFailed: kind != RecordKind.End, Leaving);
    }
}
