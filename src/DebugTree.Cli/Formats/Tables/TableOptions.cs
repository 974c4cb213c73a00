namespace DebugTree.Cli;

/// <summary>How to make trees of a table.</summary>
/// <param name="Warn">Receives warnings about the table.</param>
internal sealed record TableOptions(Action<string> Warn)
{
    /// <summary>The levels that will be shown. A table whose whole tree is too large is read that deep.</summary>
    public int? MaxDepth { get; init; }

    /// <summary>Whether a row's other cells are leaves too, for a diff, in which properties do not count.</summary>
    public bool CellsAsLeaves { get; init; }
}
