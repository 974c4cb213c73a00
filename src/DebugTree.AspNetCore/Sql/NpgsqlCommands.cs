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
    private static readonly AsyncLocal<OpenCommand?> Executing = new(NoteResumed);

    // The command that this thread last started, or last got an answer for.
    [ThreadStatic]
    private static WeakReference<OpenCommand>? _latestOnThread;

    private readonly List<OpenCommand> _open = [];

    public void Start(string text)
    {
        // One without a node is listed too, or its stop would end another.
        var command = new OpenCommand(RunningCommand.StartStatement(text));
        OpenCommand? abandoned = null;
        lock (_open)
        {
            if (_open.Count == MaxOpen)
            {
                abandoned = _open[0];
                _open.RemoveAt(0);
            }

            _open.Add(command);
        }

        abandoned?.End();
        Executing.Value = command;
    }

    public void Stop()
    {
        OpenCommand? command;
        lock (_open)
        {
            command = Executing.Value ?? LikeliestOpen();
            if (command is null || !_open.Remove(command))
                return;
        }

        command.End();
    }

    public void NoteThrown(Exception error)
    {
        var isNpgsqls = error is DbException && error.GetType().Namespace == "Npgsql";
        if (Executing.Value is { } command && (isNpgsqls || error is OperationCanceledException))
        {
            command.Fail(error);
        }
        else if (isNpgsqls)
        {
            // A later row has failed. An exception that a command has already is only being thrown again.
            lock (_open)
                command = CommandErrors.Contains(error) ? null : LikeliestOpen();
            command?.Fail(error);
        }
    }

    /// <summary>A reader that is never closed raises no stop event.</summary>
    public void EndAll()
    {
        OpenCommand[] open;
        lock (_open)
        {
            open = [.. _open];
            _open.Clear();
        }

        foreach (var command in open)
            command.End();
    }

    private static void NoteResumed(AsyncLocalValueChangedArgs<OpenCommand?> change)
    {
        if (change.CurrentValue is { } command)
            _latestOnThread = command.Weak;
    }

    // The caller goes on from the answer on the same thread, and most results are read without another wait.
    private OpenCommand? LikeliestOpen() =>
        _latestOnThread?.TryGetTarget(out var latest) == true && _open.Contains(latest)
            ? latest
            : _open.LastOrDefault();

    /// <summary>A command between its two events.</summary>
    private sealed class OpenCommand(RunningCommand? node)
    {
        private Exception? _error;
        private bool _hasEnded;

        public WeakReference<OpenCommand> Weak => field ??= new(this);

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
