namespace DebugTree.Logs;

/// <summary>What the entries of one tree have in common. The default is for an entry that stands alone.</summary>
/// <param name="Kind">What the value is.</param>
/// <param name="Value">A string, or a <see cref="Bracket"/>.</param>
internal readonly record struct GroupKey(GroupKey.Kinds Kind, object? Value)
{
    /// <summary>What a key's value stands for.</summary>
    public enum Kinds
    {
        None,

        /// <summary>A trace or a request.</summary>
        Work,

        /// <summary>An outermost scope, outside any work.</summary>
        Scope,

        /// <summary>A value of the property that the user chose.</summary>
        Chosen,
    }

    public bool StandsAlone => Kind == Kinds.None;

    /// <summary>The key that an entry has when the user chooses nothing.</summary>
    public static GroupKey Of(LogEntry entry)
    {
        if ((entry.TraceId ?? entry.Request) is { } work)
            return new GroupKey(Kinds.Work, work);
        return entry.Scopes is [var outermost, ..] ? new GroupKey(Kinds.Scope, outermost) : default;
    }
}
