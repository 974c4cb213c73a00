namespace DebugTree.Cli;

/// <summary>How a command reads its files.</summary>
internal sealed record ReadOptions
{
    public InputFormat Format { get; init; }

    /// <summary>Whether events need their properties, which costs time.</summary>
    public bool WithProperties { get; init; }

    /// <summary>A Serilog output template.</summary>
    public string? Template { get; init; }

    public string? GroupBy { get; init; }

    /// <summary>What the filters need each file to have.</summary>
    public Needs Needs { get; init; }

    /// <summary>Gets what the user should know about a file.</summary>
    public Action<string> Say { get; init; } = App.Say;
}
