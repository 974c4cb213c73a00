using System.Runtime.CompilerServices;
using DebugTree.Run;
using DebugTree.Tracing;
using DebugTree.Values;

namespace DebugTree.Agent;

// Whether a call is recorded, and where in which tree.
public partial class RecordedCall
{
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
}
