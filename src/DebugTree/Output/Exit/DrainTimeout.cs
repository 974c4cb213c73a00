namespace DebugTree.Output;

/// <summary>How long to wait for a queue to empty. Only a slow console is waited for without limit.</summary>
internal readonly struct DrainTimeout
{
    private static readonly TimeSpan MaxTimeWhenAbrupt = TimeSpan.FromSeconds(10);

    private readonly Occasion _occasion;
    private readonly OutputTime _since;

    private DrainTimeout(Occasion occasion, OutputTime since)
    {
        _occasion = occasion;
        _since = since;
    }

    /// <summary>Why the last of the output is being waited for.</summary>
    private enum Occasion
    {
        StreamEnds,
        ProcessEnds,
        StackRunsOut,
    }

    /// <summary>A normal exit waits for a slow reader of the console, as Console.WriteLine would.</summary>
    public bool WaitsForSlowConsole => _occasion == Occasion.ProcessEnds && !IsAbrupt;

    public bool IsRetriedAtExit => _occasion == Occasion.StreamEnds;

    /// <summary>A crash or a signal ends the process even if the writer is only slow.</summary>
    public bool HasRunOut => IsAbrupt && _since.Elapsed > MaxTimeWhenAbrupt;

    private bool IsAbrupt => _occasion == Occasion.StackRunsOut || ProcessEnd.IsAbrupt;

    public static DrainTimeout AtDispose() => new(Occasion.StreamEnds, OutputTime.Now);

    public static DrainTimeout AtExit(OutputTime since) => new(Occasion.ProcessEnds, since);

    public static DrainTimeout BeforeOverflow() => new(Occasion.StackRunsOut, OutputTime.Now);
}
