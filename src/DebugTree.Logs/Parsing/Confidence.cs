namespace DebugTree.Logs;

/// <summary>How likely a line is to start an event, from least to most.</summary>
internal enum Confidence
{
    None,

    /// <summary>It starts an exception, which is an event only if it follows none.</summary>
    Exception,

    /// <summary>It starts with a level.</summary>
    Level,

    /// <summary>It starts with a time.</summary>
    Time,

    /// <summary>It has a time and a level, or something equally distinctive.</summary>
    TimeAndLevel,

    /// <summary>It is in a known library's layout, or is a JSON event.</summary>
    Layout,
}
