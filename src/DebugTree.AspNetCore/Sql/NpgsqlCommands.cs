using System.Data.Common;

namespace DebugTree.AspNetCore;

/// <summary>
/// One request's Npgsql commands. A start event has only the text. A stop event has nothing, and comes from whichever
/// flow closes the reader. No event has the error, so that is taken from first-chance exceptions.
/// </summary>
internal sealed class NpgsqlCommands
{
    // A worker has no end at which to drop the commands whose stop event never came on its flow.
    private const int MaxOpen = 1000;

    // Set inside Npgsql's ExecuteReader, so it lasts until the database has answered.
    private static readonly AsyncLocal<Execution?> Executing = new(NoteResumed);

    // The command that this thread last started, or last got an answer for.
    [ThreadStatic]
    private static WeakReference<Execution>? _latestOnThread;

    private readonly List<Execution> _open = [];

    public void Start(string text)
    {
        // One without a node is listed too, or its stop would end another.
        var execution = new Execution(RunningCommand.StartStatement(text));
        Execution? abandoned = null;
        lock (_open)
        {
            if (_open.Count == MaxOpen)
            {
                abandoned = _open[0];
                _open.RemoveAt(0);
            }

            _open.Add(execution);
        }

        abandoned?.End();
        Executing.Value = execution;
    }

    public void Stop()
    {
        Execution? execution;
        lock (_open)
        {
            execution = Executing.Value ?? LikeliestOpen();
            if (execution is null || !_open.Remove(execution))
                return;
        }

        execution.End();
    }

    public void NoteThrown(Exception error)
    {
        var isNpgsqls = error is DbException && error.GetType().Namespace == "Npgsql";
        if (Executing.Value is { } execution && (isNpgsqls || error is OperationCanceledException))
        {
            execution.Fail(error);
        }
        else if (isNpgsqls)
        {
            // A later row has failed. An exception that a command has already is only being thrown again.
            lock (_open)
                execution = CommandErrors.Contains(error) ? null : LikeliestOpen();
            execution?.Fail(error);
        }
    }

    /// <summary>A reader that is never closed raises no stop event.</summary>
    public void EndAll()
    {
        Execution[] open;
        lock (_open)
        {
            open = [.. _open];
            _open.Clear();
        }

        foreach (var execution in open)
            execution.End();
    }

    private static void NoteResumed(AsyncLocalValueChangedArgs<Execution?> change)
    {
        if (change.CurrentValue is { } execution)
            _latestOnThread = execution.Weak;
    }

    // The caller goes on from the answer on the same thread, and most results are read without another wait.
    private Execution? LikeliestOpen() =>
        _latestOnThread?.TryGetTarget(out var latest) == true && _open.Contains(latest)
            ? latest
            : _open.LastOrDefault();

    /// <summary>A command between its two events.</summary>
    private sealed class Execution(RunningCommand? node)
    {
        private Exception? _error;
        private bool _hasEnded;

        public WeakReference<Execution> Weak => field ??= new(this);

        // The last exception counts, since Npgsql wraps a timeout and a cancellation.
        public void Fail(Exception error)
        {
            var endedWithoutError = _hasEnded && _error is null;
            _error = error;

            // A broken connection closes its reader before it throws.
            if (endedWithoutError)
                node?.End(error);
        }

        public void End()
        {
            _hasEnded = true;
            node?.End(_error);
        }
    }
}
