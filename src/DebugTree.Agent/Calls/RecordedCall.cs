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

    /// <summary>Starts a call.</summary>
    /// <param name="method">The method's own static field.</param>
    /// <param name="name">What the label calls the method.</param>
    /// <param name="signature">The result, then the shown parameters' names, between commas.</param>
    /// <param name="file">The method's file, if there are symbols.</param>
    /// <param name="line">Its first line.</param>
    /// <param name="role">A <see cref="MethodRole"/>.</param>
    /// <param name="expected">The type of exception that a test expects.</param>
    /// <returns>Null if the call is neither recorded nor counted.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RecordedCall? Begin(
        ref RecordedMethod? method, string name, string signature, string? file, int line, int role, string? expected)
    {
        if (Muting.IsMuted)
            return null;
        return Begin(method ?? Describe(ref method, name, signature, file, line, role, expected));
    }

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

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static RecordedMethod? Describe(
        ref RecordedMethod? method, string name, string signature, string? file, int line, int role, string? expected)
    {
        try
        {
            return RecordedMethod.Describe(ref method, name, signature, file, line, role, expected);
        }
        catch (OutOfMemoryException)
        {
            return null;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static RecordedCall? Begin(RecordedMethod? method)
    {
        if (method is null || TraceSuppression.IsActive || ThreadRecorder.Current is not { } thread)
            return null;

        try
        {
            return Begin(method, thread);
        }
        catch (OutOfMemoryException)
        {
            return null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static RecordedCall? Begin(RecordedMethod method, ThreadRecorder thread)
    {
        var process = thread.Process;
        var top = thread.Top;
        if (top is { _state: State.Starting } || process.Files.IsStopped)
            return null;

        var isNested = top is { _state: State.Open } && !method.Is(MethodRole.Test)
            && (top._branch is null || top._branch == process.Position.Frame);
        var place = isNested
            ? new Place(top!._tree, top._id)
            : PlaceOf(method, process, opens: !method.Is(MethodRole.Kept));
        if (process.NeedsStart && !IsInsideStart(place) && !MayStart(method, place))
            return null;

        MethodSlot? full = null;
        if (place.Tree is { } tree && process.MaxCalls > 0)
        {
            var slot = thread.SlotOf(method);
            full = slot.TryCount(tree, method, process) ? null : slot;
        }

        var caller = isNested ? top : RunningCaller(top, place, process);
        if (caller is not null && full is null)
            place = caller.PlaceOfChild(place);

        var held = full is null ? null : TakeHeldArguments(full);
        var call = thread.Push();
        call.Reset(method, place, isNested, held);
        call._callerLine = caller?.Line ?? 0;
        if (full is null)
            thread.Values.Begin(method.ParameterCount, place.Tree?.Root, !method.MayShareStrings, method.Limits);
        else
            full.CountLeftOut(thread.Buffer, place, method);
        return call;
    }

    // A test is a tree of its own, unless another test calls it.
    private static Place PlaceOf(RecordedMethod method, RecordedProcess process, bool opens)
    {
        var parent = process.Position.Frame?.Target;
        if (parent is null && opens)
            return CallerlessCalls.PlaceOf(method, process);

        var isOwnTree = method.Is(MethodRole.Test)
            && !(parent is { IsClosed: false } && RecordingSink.NearestRecorded(parent).Tree is { IsTest: true });
        return isOwnTree ? default : process.Sink.PlaceIn(parent);
    }

    private static bool IsInsideStart(Place place) => place.Tree is { } tree && tree.AwaitingId != place.Parent;

    // Under --start-at, a test and its set-up are still recorded, for their verdict.
    private static bool MayStart(RecordedMethod method, Place place) =>
        method.Is(MethodRole.Start) || (place.Tree is null && method.Is(MethodRole.Test | MethodRole.SetUp));

    // Storing a reference costs more than comparing it, and a loop brings the same ones again.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reset(RecordedMethod method, Place place, bool isNested, HeldArguments? held)
    {
        if (_method != method)
            _method = method;
        if (_tree != place.Tree)
            _tree = place.Tree;
        if (_held != held)
            _held = held;
        _parent = place.Parent;
        _isNested = isNested;
        _state = State.Starting;
        _slot = ValueSlot.Argument;
        _parameter = 0;
        _hasSecretKey = false;
        _hasResult = false;
        _fingerprinted = 0;
        ResetProbes();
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
