namespace DebugTree.Cli;

/// <summary>One record of a table.</summary>
/// <param name="Cells">Without their quotes and the blanks around them.</param>
/// <param name="Line">Where it starts, since a quoted cell can span several lines.</param>
internal sealed record TableRow(IReadOnlyList<string> Cells, long Line)
{
    public int FilledCount => Cells.Count(static cell => cell.Length > 0);

    /// <summary>A cell, which is empty if the row ends before it.</summary>
    public string this[int column] => column < Cells.Count ? Cells[column] : "";

    /// <summary>The filled cells but those of two columns, with blanks between them.</summary>
    public string TextWithout(int one, int other) =>
        string.Join(" ", Cells.Where((cell, column) => column != one && column != other && cell.Length > 0));
}
