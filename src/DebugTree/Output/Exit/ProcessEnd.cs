namespace DebugTree.Output;

/// <summary>What is known about the end of the process. Only <see cref="ExitHooks"/> sets it.</summary>
internal static class ProcessEnd
{
    private static readonly TimeSpan MaxBlockInAHurry = TimeSpan.FromSeconds(1);

    /// <summary>Whether there has been a crash or a signal, after which no wait may be endless.</summary>
    public static bool IsHurried { get; set; }

    /// <summary>Whether our exit handler has run. Later handlers may still log, and nothing will drain after them.</summary>
    public static bool HasExited { get; set; }

    /// <summary>Whether a thread that holds a lock may never move again.</summary>
    public static bool HasBegun { get; set; }

    public static TimeSpan Limit(TimeSpan maxBlock) => IsHurried ? StreamRules.Shortest([maxBlock, MaxBlockInAHurry]) : maxBlock;
}
