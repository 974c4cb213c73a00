namespace DebugTree.Cli;

/// <summary>What to run, and what of it to record.</summary>
internal sealed record RunOptions(string[] Command, string[] Include, string[] Exclude, string? StartAt, int MaxCalls);
