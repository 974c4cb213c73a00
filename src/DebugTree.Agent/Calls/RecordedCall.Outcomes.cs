using DebugTree.Diagnostics;
using DebugTree.Recording;
using DebugTree.Run;
using DebugTree.Tracing;

namespace DebugTree.Agent;

// The ends other than a return: an exception, a cancellation, and the end of a returned task.
public partial class RecordedCall
{
    /// <summary>From a filter: stores the exception that is leaving the call. A later one replaces it.</summary>
    /// <param name="exception">What was thrown.</param>
    /// <param name="call">The call, if it is recorded.</param>
    public static void See(object exception, RecordedCall? call) => call?.Notice(exception);

    /// <summary>From a fault handler: ends the call with the exception that was seen last.</summary>
    /// <param name="call">The call, if it is recorded.</param>
    /// <param name="mayCancel">Whether the method's task turns a cancellation into its status.</param>
    public static void Unwind(RecordedCall? call, bool mayCancel) => Throw(call?.Leaving, call, mayCancel);

    /// <summary>Ends the call with an exception.</summary>
    /// <param name="exception">What was thrown.</param>
    /// <param name="call">The call, if it is recorded.</param>
    /// <param name="mayCancel">Whether the method's task turns a cancellation into its status.</param>
    public static void Throw(object? exception, RecordedCall? call, bool mayCancel)
    {
        if (call is null)
            return;

        call.Returns(0);
        call.WriteOutcome(exception as Exception, isCanceled: mayCancel && exception is OperationCanceledException);
        call.Leave();
    }

    /// <summary>
    /// Replaces the result and <see cref="Leave"/>: the call lasts as long as the task that it returns.
    /// </summary>
    /// <param name="returned">A task, or a boxed value task.</param>
    /// <param name="showsResult">Whether the task's result is shown.</param>
    public void LeaveWithTask(object? returned, bool showsResult)
    {
        try
        {
            var task = _state is State.Open or State.LeftOut ? ReturnedTasks.Pending(returned) : null;
            if (task is not null && _state == State.Open)
            {
                LeaveUntilEndOf(task, showsResult);
                return;
            }

            if (task is null)
                ShowOutcomeOf(returned, showsResult);
            else
                CopyOfLeftOut().OfferOutcomeOf(task);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }

        Leave();
    }

    /// <summary>
    /// For an unhandled exception: ends the thread's calls now, since their fault handlers may never run.
    /// </summary>
    internal static void EndCallsLeftBy(Exception exception)
    {
        if (ThreadRecorder.Current is not { } thread)
            return;

        for (var depth = thread.Depth - 1; depth >= 0; depth--)
        {
            var call = thread.CallAt(depth);
            if (call.Leaving == exception)
                call.WriteOutcome(exception, isCanceled: false);
        }
    }

    private void LeaveUntilEndOf(Task task, bool showsResult)
    {
        var branch = _branch ?? NewBranch(Process.Position.Frame);
        var process = Process;
        _branch = branch;
        Detach();
        process.Position.StepOut(branch);
        ReturnedTasks.WhenEnded(task, () =>
        {
            ShowOutcomeOf(task, showsResult);
            if (_state == State.Open)
                WriteEnd(RecordKind.End);
            process.Tree.CloseInferred(branch);
        });
    }

    private void OfferOutcomeOf(Task task) =>
        ReturnedTasks.WhenEnded(task, () => ShowOutcomeOf(task, showsResult: false));

    private void ShowOutcomeOf(object? returned, bool showsResult)
    {
        var task = ReturnedTasks.TaskOf(returned);
        if (task is { IsCanceled: true })
            WriteOutcome(new TaskCanceledException(), isCanceled: true);
        else if (ReturnedTasks.ExceptionOf(task) is { } exception)
            WriteOutcome(exception, isCanceled: false);
        else if (_held is null && ReturnedTasks.HasValueToShow(returned, showsResult, out var value))
            ShowObject(value);
    }

    // A canceled test has failed.
    private void WriteOutcome(Exception? exception, bool isCanceled)
    {
        Notice(exception);
        End();
        _slot = ValueSlot.Result;
        IgnoresResults = false;
        isCanceled &= !_method.Is(MethodRole.Test);
        if (_state == State.LeftOut && !isCanceled && exception is not null)
            OfferThrow(exception);
        else if (_state == State.Open && isCanceled)
            ShowText(CallRecorder.Canceled);
        else if (_state == State.Open)
            WriteThrow(exception);
        ForgetThrow();
    }

    // The end is written even when no memory is left for the exception's text.
    private void WriteThrow(Exception? exception)
    {
        var kind = RecordKind.Threw;
        if (_branch is { } branch && !EscapingExceptions.MayBeHandledAbove(branch))
            kind |= RecordKind.Failure;

        var name = Process.OutOfMemoryName;
        try
        {
            if (exception is not OutOfMemoryException)
                name = Process.Table.NumberOf($"threw {exception?.GetType().Name ?? "an exception"}");
            if (exception is not null && _method.Expects(exception))
                kind = RecordKind.End;
            if (exception is not null)
                NoteException(exception, kind);
        }
        catch (OutOfMemoryException)
        {
            // The result still names it.
        }

        if (BeginValue() is { } values)
        {
            values.WriteName(name);
            _hasResult = true;
        }

        WriteEnd(kind);
    }

    private void NoteException(Exception exception, RecordKind end)
    {
        ShowLeftOutThrower(exception);
        if (end == RecordKind.End)
            return;

        WriteThrowDetails(exception);
        var branch = _branch ?? NewBranch(Process.Position.Frame);
        UnhandledExceptions.NoteLeft(exception, branch, isFailure: (end & RecordKind.Failure) != 0);
        if (Process.Tree.Escaping.Add(exception, branch))
            RecordingSink.AddException(new Place(_tree, _id), exception);
    }
}
