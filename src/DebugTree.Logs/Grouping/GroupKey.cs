namespace DebugTree.Logs;

/// <summary>Identifies the tree that an entry goes in. The default value is for an entry that stands alone.</summary>
/// <param name="Value">A string, or a <see cref="InferredRequest"/>.</param>
internal readonly record struct GroupKey(GroupKey.Kinds Kind, object? Value)
{
    /// <summary>What a key's value stands for.</summary>
    public enum Kinds
    {
        None,

        /// <summary>A trace or a request.</summary>
        Request,

        /// <summary>An outermost scope, outside any trace or request.</summary>
        Scope,

        /// <summary>A value of the <c>--group-by</c> property.</summary>
        Property,
    }

    public bool StandsAlone => Kind == Kinds.None;

    /// <summary>An entry's key without <c>--group-by</c>.</summary>
    public static GroupKey Of(LogEntry entry)
    {
        if ((entry.TraceId ?? entry.Request) is { } work)
            return new GroupKey(Kinds.Request, work);
        return entry.Scopes is [var outermost, ..] ? new GroupKey(Kinds.Scope, outermost) : default;
    }
}
