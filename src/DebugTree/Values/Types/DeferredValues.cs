namespace DebugTree.Values;

/// <summary>Tasks and lazy values. They are looked at, but never awaited, created or used up.</summary>
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2075", Justification = "A missing member has a fallback.")]
internal static class DeferredValues
{
    public const string ValueTaskText = "(ValueTask)";
    public const string NotCreatedText = "(not created)";

    private static readonly string[] StatusTexts =
        [.. Enumerable.Range(0, (int)TaskStatus.Faulted + 1).Select(static status => $"({(TaskStatus)status})")];

    public static bool IsDeferred(Type type) =>
        typeof(Task).IsAssignableFrom(type) || IsValueTask(type) || LazyBase(type) is not null;

    public static bool IsValueTask(Type type) =>
        TypeShape.NameOf(type) is "System.Threading.Tasks.ValueTask" or "System.Threading.Tasks.ValueTask`1";

    /// <summary>The result if it is already available, otherwise a text that gives the state.</summary>
    public static object? Peek(object value)
    {
        if (value is Task task)
            return PeekTask(task);
        if (IsValueTask(value.GetType()))
            return PeekValueTask(value);

        // A ThreadLocal's own ToString would create the value, and a subclass may hide these properties with its own.
        var lazy = LazyBase(value.GetType())!;
        var isCreated = lazy.GetProperty("IsValueCreated")?.GetValue(value) is true;
        return isCreated ? lazy.GetProperty("Value")?.GetValue(value) : NotCreatedText;
    }

    /// <summary>Whether <see cref="Peek"/> gave a state, and not a result that happens to be text.</summary>
    public static bool IsState(object? peeked) =>
        ReferenceEquals(peeked, ValueTaskText) || ReferenceEquals(peeked, NotCreatedText)
            || StatusOf(peeked) is not null;

    /// <summary>Whether what <see cref="Peek"/> gave is the state of a task that is not known to have ended.</summary>
    public static bool IsUnfinished(object? peeked) =>
        ReferenceEquals(peeked, ValueTaskText) || StatusOf(peeked) < TaskStatus.RanToCompletion;

    private static TaskStatus? StatusOf(object? peeked)
    {
        var index = Array.FindIndex(StatusTexts, text => ReferenceEquals(text, peeked));
        return index < 0 ? null : (TaskStatus)index;
    }

    private static Type? LazyBase(Type type) => TypeShape.Lineage(type).FirstOrDefault(IsLazyItself);

    private static bool IsLazyItself(Type type) =>
        TypeShape.NameOf(type) is "System.Lazy`1" or "System.Threading.ThreadLocal`1";

    // Reading a faulted task's exception would mark it as observed.
    private static object? PeekTask(Task task)
    {
        var status = task.Status;
        var generic = TypeShape.Lineage(task.GetType()).FirstOrDefault(static type => type.Name == "Task`1");
        var result = generic is null ? null : MemberReader.FindField(generic, "m_result");
        if (status != TaskStatus.RanToCompletion || result is null || result.FieldType.Name == "VoidTaskResult")
            return StatusTexts[(int)status];
        return result.GetValue(task);
    }

    // Behind it is nothing, a task, or a source that may be pooled. Even asking that for its state can throw.
    private static object? PeekValueTask(object value)
    {
        var type = value.GetType();
        if (MemberReader.FindField(type, "_obj") is not { } source)
            return ValueTaskText;

        return source.GetValue(value) switch
        {
            Task task => PeekTask(task),
            null when MemberReader.FindField(type, "_result") is { } result => result.GetValue(value),
            _ => ValueTaskText,
        };
    }
}
