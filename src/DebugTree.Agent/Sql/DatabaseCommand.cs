using System.Data.Common;
using DebugTree.AspNetCore;
using DebugTree.Tracing;

namespace DebugTree.Agent;

/// <summary>One execution of any provider's <see cref="DbCommand"/>.</summary>
internal sealed class DatabaseCommand : HookedCall
{
    // A field of its own type would make a list of this assembly's types load DebugTree.AspNetCore.
    private readonly Action<Exception?> _end;

    private DatabaseCommand(Action<Exception?> end) => _end = end;

    /// <summary>Whether any command has come here, so that EF Core's log events would repeat them.</summary>
    public static bool IsInUse { get; private set; }

    /// <returns>Null if EF Core or an outer overload has reported it, or if the flow is a library's.</returns>
    public static DatabaseCommand? Begin(object? command)
    {
        IsInUse = true;
        var tree = RecordedProcess.Current!.IsProgramsFlow ? Tree.Default : null;
        var running = command is DbCommand executed ? RunningCommand.Start(executed, otherwise: tree) : null;
        return running is null ? null : new DatabaseCommand(running.End);
    }

    public override void End(object? result)
    {
        if (result is not Task task)
            _end(Thrown);
        else if (task.IsCompleted)
            EndWith(task);
        else
            ReturnedTasks.WhenEnded(task, () => EndWith(task));
    }

    private void EndWith(Task task) =>
        _end(task.IsCanceled ? new OperationCanceledException() : ReturnedTasks.ExceptionOf(task));
}
