namespace DebugTree.Cli;

/// <summary>What exports write in a cell to say that a row has no parent.</summary>
internal static class NoParent
{
    private static readonly HashSet<string> Marks = ["", "-", "—", "NULL", @"\N", "N/A", "#N/A", "(NONE)", "<NULL>"];

    private static readonly HashSet<string> Values = ["0", "-1", "NONE", "NIL", "NA", "NAN", Guid.Empty.ToString()];

    /// <summary>Whether a cell is no name in any table.</summary>
    public static bool IsSurely(string cell) => Marks.Contains(cell.ToUpperInvariant());

    /// <summary>Whether a cell means no parent, provided that no row has it as its name or id.</summary>
    public static bool MayBe(string cell) => IsSurely(cell) || Values.Contains(IdTable.NormalizeId(cell));
}
