namespace DebugTree.Values;

/// <summary>How much of the user's code may run to show a value.</summary>
internal enum Manner
{
    /// <summary>The user asked for it, by <c>Return</c>, <c>Value</c> or <c>Dump</c>. A hand-written ToString runs, and is trusted.</summary>
    Asked,

    /// <summary>The same in an interpolated string, where null, times, tasks and a collection read as they do in any other.</summary>
    Hole,

    /// <summary>We chose to show it, so none of the user's code runs.</summary>
    Chosen,
}
