using System.Text;
using DebugTree.Analysis;

namespace DebugTree.Cli;

/// <summary>How a command reads its files.</summary>
internal sealed record ReadOptions
{
    public InputFormat Format { get; init; }

    /// <summary>Null for UTF-8. A byte-order mark overrides it.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>How often a followed log is checked for requests that have gone quiet.</summary>
    public TimeSpan TickInterval { get; init; } = TimeSpan.FromMilliseconds(500);

    /// <summary>Whether events need their properties, which costs time.</summary>
    public bool WithProperties { get; init; }

    /// <summary>Whether a recording's calls are limited as in its run's listing. A query sees them all.</summary>
    public bool ListsAsRun { get; init; }

    /// <inheritdoc cref="TableOptions.MaxDepth"/>
    public int? MaxDepth { get; init; }

    /// <inheritdoc cref="TableOptions.CellsAsLeaves"/>
    public bool ComparesTables { get; init; }

    /// <summary>A Serilog output template.</summary>
    public string? Template { get; init; }

    public string? GroupBy { get; init; }

    /// <summary>Chooses among the top-level trees. Null takes all.</summary>
    public Predicate<IWalkable>? IsWanted { get; init; }

    /// <summary>The same test for a log's trees, which are in memory.</summary>
    public Predicate<TreeNode>? IsWantedInLog => IsWanted is { } test ? root => test(new InMemoryTree(root)) : null;

    /// <summary>What the filters need each file to have.</summary>
    public RequiredFields Required { get; init; }

    /// <summary>Receives warnings about a file.</summary>
    public Action<string> Warn { get; init; } = App.Report;
}
