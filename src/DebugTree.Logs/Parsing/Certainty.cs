namespace DebugTree.Logs;

/// <summary>How surely a line starts an event, from least to most.</summary>
internal enum Certainty
{
    None,

    /// <summary>It starts an exception, which is an event only if it follows none.</summary>
    Exception,

    /// <summary>It starts with a level.</summary>
    Level,

    /// <summary>It starts with a time.</summary>
    Time,

    /// <summary>It has both, or is as sure a sign.</summary>
    TimeAndLevel,

    /// <summary>It is in a known library's layout, or is a JSON event.</summary>
    Layout,
}
