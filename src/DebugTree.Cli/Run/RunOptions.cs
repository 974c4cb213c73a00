namespace DebugTree.Cli;

/// <summary>What to run, and what of it to record.</summary>
internal sealed record RunOptions(string[] Command, string[] Include, string[] Exclude, string? StartAt, int MaxCalls)
{
    /// <summary>Names to mask beyond the usual ones.</summary>
    public string[] MaskedNames { get; init; } = [];

    public bool Masks { get; init; } = true;
}
