using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using DebugTree.Diagnostics;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>
/// Follows the task that a method returns without being async. The task is not wrapped or awaited, and its exception
/// stays unobserved. Where trimming has removed the runtime's fields, a task shows only its status.
/// </summary>
internal static class ReturnedTasks
{
    // A shared task may never end, and would then keep every call that has returned it.
    private const int MaxCallsOfOneTask = 100;

    private static readonly ConditionalWeakTable<Task, StrongBox<int>> CallCounts = new();

    /// <summary>The task to wait for; null if it has ended, has not been started, or cannot be followed.</summary>
    /// <param name="returned">A task, or a boxed value task.</param>
    public static Task? Pending(object? returned)
    {
        if (TaskOf(returned) is not { IsCompleted: false, Status: not TaskStatus.Created } task)
            return null;

        var count = CallCounts.GetValue(task, static _ => new StrongBox<int>());
        return count.Value < MaxCallsOfOneTask && Interlocked.Increment(ref count.Value) <= MaxCallsOfOneTask
            ? task
            : null;
    }

    /// <summary>
    /// Runs an action on the thread that ends the task, before whatever awaits it. An await of our own would take the
    /// place of the program's, as the one continuation that runs inline.
    /// </summary>
    public static void WhenEnded(Task task, Action action)
    {
        const TaskContinuationOptions Options = TaskContinuationOptions.ExecuteSynchronously;
        task.ContinueWith(Run, action, CancellationToken.None, Options, InlineScheduler.Instance);
    }

    public static Task? TaskOf(object? returned) =>
        returned as Task ?? (returned is null ? null : FieldOf(returned, returned.GetType(), "_obj") as Task);

    /// <summary>For a task that has not failed: its result if it has ended, and otherwise the task itself.</summary>
    public static bool HasValueToShow(object? returned, bool showsResult, out object? value)
    {
        var hasSucceeded = HasSucceeded(returned);
        value = hasSucceeded && showsResult ? DeferredValues.Peek(returned!) : returned;
        return showsResult || !hasSucceeded;
    }

    /// <summary>What an await would throw. Every public way to get it marks it as observed.</summary>
    /// <returns>Null unless the task has faulted.</returns>
    public static Exception? ExceptionOf(Task? task)
    {
        if (task is not { IsFaulted: true })
            return null;

        var properties = FieldOf(task, typeof(Task), "m_contingentProperties");
        var holder = properties is null ? null : FieldOf(properties, properties.GetType(), "m_exceptionsHolder");
        var faults = holder is null ? null : FieldOf(holder, holder.GetType(), "m_faultExceptions");
        return faults is List<ExceptionDispatchInfo> { Count: > 0 } list ? list[0].SourceException : null;
    }

    // A value task without a source has ended well.
    private static bool HasSucceeded(object? returned)
    {
        if (TaskOf(returned) is { } task)
            return task.Status == TaskStatus.RanToCompletion;
        return returned is not null && MemberReader.FindField(returned.GetType(), "_obj") is { } source
            && source.GetValue(returned) is null;
    }

    private static object? FieldOf(object owner, Type type, string name) =>
        MemberReader.FindField(type, name)?.GetValue(owner);

    private static void Run(Task ended, object? action)
    {
        try
        {
            ((Action)action!)();
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    /// <summary>Runs a continuation at once even for a task that runs the program's asynchronously.</summary>
    private sealed class InlineScheduler : TaskScheduler
    {
        public static InlineScheduler Instance { get; } = new();

        protected override IEnumerable<Task>? GetScheduledTasks() => null;

        protected override void QueueTask(Task task) => TryExecuteTask(task);

        protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => TryExecuteTask(task);
    }
}
