using DebugTree.Diagnostics;
using DebugTree.Output;
using DebugTree.Recording;
using DebugTree.Values;

namespace DebugTree;

// How exceptions get into the tree. Nothing here throws.
public sealed partial class TreeBuilder
{
    private EscapingExceptions? _escaping;
    private ExceptionWatch? _capture;

    /// <summary>
    /// Whether an exception is noted in the branch where it is thrown, even if it is handled there. A note marks no
    /// failure. An exception that leaves a branch shows without this.
    /// </summary>
    public bool CaptureExceptions
    {
        get => _capture is not null;
        set
        {
            if (value == CaptureExceptions)
                return;

            var watch = value ? new ExceptionWatch(Position, NoteException) : null;
            var earlier = Interlocked.Exchange(ref _capture, watch);
            earlier?.Dispose();
        }
    }

    internal EscapingExceptions Escaping => LazyInitializer.EnsureInitialized(ref _escaping)!;

    // Finally blocks run after the crash was written, with their branches open and the exception under them.
    private bool HasWrittenCrash => ProcessEnd.HasCrashed && HasOutput;

    /// <summary>Marks a branch that is being disposed, if an exception thrown inside it is leaving it.</summary>
    internal void MarkIfLeftByException(ScopeFrame frame, int throwCountAtOpen)
    {
        if (frame is not Branch { IsClosed: false, HasExplicitFailure: false } branch || !IsEnabled)
            return;
        if (InFlightExceptions.ThrownSince(throwCountAtOpen) is not { } exception)
            return;

        // Reading the frame marks the log scopes inside this branch, which the exception left first.
        _ = CurrentFrame;
        MarkLeftBy(branch, exception);
    }

    /// <summary>Marks a branch that an exception is known to have left.</summary>
    internal void MarkLeftBy(Branch branch, Exception exception)
    {
        if (!IsCancellation(exception))
            NoteThrow(branch, exception);
        else if (!branch.IsHidden && !HasWrittenCrash)
            SetResultText(branch, CallRecorder.Canceled.AsSpan());
    }

    /// <summary>Shows that an exception leaves a branch. Its text is recorded once in each tree.</summary>
    internal void NoteThrow(Branch branch, Exception exception)
    {
        if (HasWrittenCrash)
            return;

        try
        {
            var isNew = Escaping.Add(exception, branch);
            if (isNew && _capture?.WasSeen(exception) != true)
                NoteException(exception, branch);

            SetOutcome(branch, new OptionalFields
            {
                Result = $"threw {exception.GetType().Name}",
                WasLeftByException = true,
                IsFailed = !EscapingExceptions.MayBeHandledAbove(branch),
            });
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    internal void Fail(Branch branch, Exception? exception, ExceptionInfo? text)
    {
        branch.HasExplicitFailure = true;

        // The branches further out then show only that the exception left them.
        if (exception is not null)
            Escaping.Add(exception, branch);
        SetOutcome(branch, new OptionalFields { Exception = text, IsFailed = true });
    }

    /// <summary>Adds the line for the exception that ends the process.</summary>
    /// <param name="exception">The exception.</param>
    /// <param name="thrownIn">The branch where it was first thrown, if an exit writer has watched for that.</param>
    internal void NoteUnhandled(Exception exception, Branch? thrownIn)
    {
        // Outside any branch, the line would only repeat the runtime's report. FlushOnExit still prints it.
        var branch = thrownIn ?? CurrentFrame?.Target ?? _escaping?.LastLeftUnfailed(exception);
        if (!IsEnabled || (branch is null && _flusher?.HasExitWriter != true))
            return;

        // A captured exception already has its text in that branch, and one that has left a branch in that one.
        var isNoted = _capture?.WasSeen(exception) == true || _escaping?.Contains(exception) == true;
        var info = isNoted ? null : ExceptionInfo.From(exception, new SecretScope(branch));
        var label = $"unhandled {info?.Summary ?? exception.GetType().Name}";
        var failure = new OptionalFields { Exception = info, IsFailed = true };
        Leaf(branch, label.AsSpan(), new NodeData { Fields = failure });
        if (branch is not null)
            Escaping.Add(exception, branch);
    }

    // HttpClient reports a timeout as a cancellation around a TimeoutException. That is a failure.
    private static bool IsCancellation(Exception exception) =>
        exception is OperationCanceledException { InnerException: not TimeoutException };

    private void NoteException(Exception exception, Branch branch)
    {
        if (!IsEnabled)
            return;

        var info = ExceptionInfo.From(exception, new SecretScope(branch));
        var data = new NodeData { Fields = new OptionalFields { Exception = info } };
        Leaf(branch, $"threw {info.Summary}".AsSpan(), data);
    }
}
