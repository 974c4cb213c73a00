namespace DebugTree.Cli;

/// <summary>What to run, and what of it to record.</summary>
internal sealed record RunOptions(string[] Command, string[] Include, string[] Exclude, string? StartAt)
{
    /// <summary>For each method in one top-level tree; 0 for no limit.</summary>
    public int MaxRecordedCalls { get; init; }

    /// <inheritdoc cref="MaxRecordedCalls"/>
    public int MaxListedCalls { get; init; }

    /// <inheritdoc cref="MaxRecordedCalls"/>
    public int MaxRecordedCallsOfTest { get; init; }

    /// <summary>The patterns of the methods whose statements are recorded.</summary>
    public string[] Lines { get; init; } = [];

    /// <summary>More such patterns, each for one assembly, so that the others need not be rewritten again.</summary>
    public IReadOnlyList<(string Assembly, string Pattern)> LinesByAssembly { get; init; } = [];

    /// <summary>Whether what each test covers is recorded. The command's output then goes to standard error.</summary>
    public bool Covers { get; init; }

    /// <summary>For a second run: the keys of the only tests that run. It has no input or output.</summary>
    public string[]? OnlyTests { get; init; }

    /// <summary>For a second run: more environment variables.</summary>
    public IReadOnlyList<(string Name, string Value)> Variables { get; init; } = [];

    public long MaxBytes { get; init; }

    /// <summary>How much of each value is shown.</summary>
    public int Detail { get; init; }

    /// <summary>The fields of <c>this</c> that labels show.</summary>
    public string[] This { get; init; } = [];

    /// <summary>Names to mask beyond the usual ones.</summary>
    public string[] MaskedNames { get; init; } = [];

    public bool Masks { get; init; } = true;
}
