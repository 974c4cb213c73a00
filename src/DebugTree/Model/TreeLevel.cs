namespace DebugTree;

/// <summary>How severe a logged event is. The values match those of Microsoft.Extensions.Logging and Serilog.</summary>
public enum TreeLevel : byte
{
    /// <summary>The finest detail; Serilog's Verbose.</summary>
    Trace,

    /// <summary>Detail for developers.</summary>
    Debug,

    /// <summary>The normal course of the program.</summary>
    Information,

    /// <summary>Something unexpected that the program survived.</summary>
    Warning,

    /// <summary>An operation failed. This level and the next mark the node as failed.</summary>
    Error,

    /// <summary>The program cannot go on; Serilog's Fatal.</summary>
    Critical,
}
