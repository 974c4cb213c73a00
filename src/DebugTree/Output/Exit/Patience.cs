namespace DebugTree.Output;

/// <summary>How long a drain goes on. Any gives up on a writer that has stopped, unless <see cref="OutwaitsConsole"/>.</summary>
internal readonly struct Patience
{
    private static readonly TimeSpan InAHurry = TimeSpan.FromSeconds(10);

    private readonly Occasion _occasion;
    private readonly Moment _since;

    private Patience(Occasion occasion, Moment since)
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
    public bool OutwaitsConsole => _occasion == Occasion.ProcessEnds && !IsHurried;

    public bool HasAnotherChance => _occasion == Occasion.StreamEnds;

    /// <summary>A crash or a signal ends the process even if the writer is only slow.</summary>
    public bool HasRunOut => IsHurried && _since.Elapsed > InAHurry;

    private bool IsHurried => _occasion == Occasion.StackRunsOut || ProcessEnd.IsHurried;

    public static Patience AtDispose() => new(Occasion.StreamEnds, Moment.Now);

    public static Patience AtExit(Moment since) => new(Occasion.ProcessEnds, since);

    public static Patience BeforeOverflow() => new(Occasion.StackRunsOut, Moment.Now);
}
