using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace DebugTree.Tracing;

/// <summary>
/// For rewritten code: one call, from its arguments to its end. A value that is shown goes to the next argument until
/// the call is entered or kept, and afterwards to its result. Nothing here throws.
/// Only the check for a disabled tree is inlined, since the rest would enlarge each traced method's stack frame.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public partial class TracedCall : ProbedCall
{
    // A deep recursion's calls are not all kept.
    private const int MaxSpareCalls = 256;

    private TracedMethod _method;
    private ScopedBranch _branch;

    // Its thread's, for as long as the call is synchronous.
    private CallText? _text;
    private TracedCall? _nextSpare;
    private OptionalFields? _optional;

    /// <summary>For a pass through the iterator that a kept call has returned.</summary>
    private protected TracedCall(TracedCall kept)
    {
        _method = kept._method;
        _hasSecretKey = kept._hasSecretKey;
        _slot = kept._slot;
    }

    private TracedCall(TracedMethod method, CallText text)
    {
        _method = method;
        _text = text;
    }

    private protected ScopedBranch Branch
    {
        get => _branch;
        set => _branch = value;
    }

    private OptionalFields Optional => _optional ??= new OptionalFields();

    /// <summary>Starts a call's label.</summary>
    /// <param name="method">The method's own static field.</param>
    /// <param name="name">What the label calls the method.</param>
    /// <param name="signature">The names of the result and of the shown parameters, between commas.</param>
    /// <param name="file">The method's file, if there are symbols.</param>
    /// <param name="line">Its first line.</param>
    /// <returns>Null while the tree is disabled.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TracedCall? Begin(ref TracedMethod? method, string name, string signature, string? file, int line) =>
        Tree.Current.IsEnabled ? BeginEnabled(ref method, name, signature, file, line) : null;

    /// <summary>From a filter: stores the exception that is leaving the call. A later one replaces it.</summary>
    /// <param name="exception">What was thrown.</param>
    /// <param name="call">The call, if it is recorded.</param>
    public static void See(object exception, TracedCall? call) => call?.Notice(exception);

    /// <summary>From a fault handler: ends the call with the exception that was seen last.</summary>
    /// <param name="call">The call, if it is recorded.</param>
    /// <param name="mayCancel">Whether the method's task turns a cancellation into its status.</param>
    public static void Unwind(TracedCall? call, bool mayCancel) => Throw(call?.Leaving, call, mayCancel);

    /// <summary>Ends the call with an exception.</summary>
    /// <param name="exception">What was thrown.</param>
    /// <param name="call">The call, if it is recorded.</param>
    /// <param name="mayCancel">Whether the method's task turns a cancellation into its status.</param>
    public static void Throw(object? exception, TracedCall? call, bool mayCancel)
    {
        if (call is null)
            return;

        call.Notice(exception);
        call.Returns(0);
        call.End();
        if (mayCancel && exception is OperationCanceledException)
            CallRecorder.SetCanceled(call._branch);
        else if (exception is Exception thrown)
            call.ShowThrow(thrown);
        call.Leave();
    }

    /// <summary>Opens a kept call, the first time.</summary>
    /// <param name="call">The call, if it is recorded.</param>
    public static void Start(TracedCall? call)
    {
        if (call?._optional is { IsStarted: false } optional)
        {
            optional.IsStarted = true;
            call._branch = call.OpenKept();
        }
    }

    /// <summary>The same for a state machine, which runs on this thread until it suspends or ends.</summary>
    /// <param name="call">The call, if it is recorded.</param>
    public static void Continue(TracedCall? call)
    {
        Start(call);
        call?.EnterThread();
    }

    /// <summary>Ends the label, and opens the call's branch.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Enter()
    {
        var text = EndLabel();
        _branch = Open(text.Written);
        text.GiveBack();
        EnterThread();
    }

    /// <summary>Ends the label, for a state machine that opens the branch later.</summary>
    public void Keep()
    {
        var text = EndLabel();
        _text = null;
        Optional.Label = text.Written.ToString();
        text.GiveBack();
    }

    /// <summary>Closes the call's branch.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public virtual void Leave()
    {
        LeaveBody();
        CallRecorder.Close(_branch);
        ResetProbes();
        if (_text is not { SpareCallCount: < MaxSpareCalls } text)
            return;

        _branch = default;
        _optional = null;
        _nextSpare = text.SpareCalls;
        text.SpareCalls = this;
        text.SpareCallCount++;
    }

    /// <summary>
    /// Replaces the result and <see cref="Leave"/>: the call lasts as long as the task that it returns.
    /// </summary>
    /// <param name="returned">A task, or a boxed value task.</param>
    /// <param name="showsResult">Whether the task's result is shown.</param>
    public void LeaveWithTask(object? returned, bool showsResult)
    {
        if (ReturnedTasks.Pending(returned) is not { } task)
        {
            ShowOutcome(returned, showsResult);
            Leave();
            return;
        }

        _text = null;
        LeaveBody();
        ReturnedTasks.WhenEnded(task, () =>
        {
            ShowOutcome(task, showsResult);
            CallRecorder.CloseFromOutside(_branch);
        });
        CallRecorder.StepOut(_branch);
    }

    /// <summary>Opens a branch for a kept call, and steps in.</summary>
    internal ScopedBranch OpenKept() => Open(_optional!.Label.AsSpan());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static TracedCall? BeginEnabled(
        ref TracedMethod? method, string name, string signature, string? file, int line)
    {
        method ??= new TracedMethod(name, signature, file, line);
        if (Values.TraceSuppression.IsActive)
            return null;

        var text = CallText.Borrow();
        text.Append(method.Opening);
        if (text.SpareCalls is not { } call)
            return new TracedCall(method, text);

        text.SpareCalls = call._nextSpare;
        text.SpareCallCount--;
        if (call._method != method)
            call._method = method;
        call._slot = ValueSlot.Argument;
        call._parameter = 0;
        call._hasSecretKey = false;
        return call;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LeaveBody()
    {
        LeaveThread();
        if (ReturnLine != 0)
            _method.Recorder.SetReturnLine(_branch, ReturnLine);
    }

    private void ShowThrow(Exception exception)
    {
        Notice(exception);
        WriteThrowDetails(exception);
        CallRecorder.SetThrown(_branch, exception);
    }

    private void ShowOutcome(object? returned, bool showsResult)
    {
        var task = ReturnedTasks.TaskOf(returned);
        if (task is { IsCanceled: true })
            CallRecorder.SetCanceled(_branch);
        else if (ReturnedTasks.ExceptionOf(task) is { } exception)
            ShowThrow(exception);
        else if (ReturnedTasks.HasValueToShow(returned, showsResult, out var value))
            Show(value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CallText EndLabel()
    {
        var text = _text!;
        _slot = ValueSlot.Result;
        text.Append(')');
        return text;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ScopedBranch Open(ReadOnlySpan<char> label)
    {
        if (Tree.Current is not { IsEnabled: true } tree)
            return default;

        var frame = tree.CurrentFrame;
        return _method.Recorder.Open(tree, frame, label, CallerLineIn(frame));
    }

    /// <summary>Fields that most calls never need. They are apart so that a call allocates less.</summary>
    private sealed class OptionalFields
    {
        public string? Label { get; set; }

        public bool IsStarted { get; set; }

        /// <summary>By parameter, the text that a <c>ref</c> had at the start.</summary>
        public string?[]? Before { get; set; }
    }
}
