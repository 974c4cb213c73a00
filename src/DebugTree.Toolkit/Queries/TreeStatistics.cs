namespace DebugTree;

/// <summary>The measures of a tree.</summary>
public sealed record TreeStatistics
{
    /// <summary>All nodes.</summary>
    public int Nodes { get; init; }

    /// <summary>The nodes with no children.</summary>
    public int Leaves { get; init; }

    /// <summary>The number of levels: 1 for a lone node.</summary>
    public int Levels { get; init; }

    /// <summary>The most nodes on one level.</summary>
    public int Width { get; init; }

    /// <summary>The most children of one node.</summary>
    public int MaxChildren { get; init; }

    /// <summary>The nodes that failed.</summary>
    public int Failures { get; init; }
}
