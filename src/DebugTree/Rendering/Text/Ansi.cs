namespace DebugTree.Rendering;

/// <summary>The terminal's colour codes, and which of them a node gets.</summary>
internal static class Ansi
{
    public const string Reset = "\e[0m";
    public const string Dim = "\e[2m";
    public const string Red = "\e[31m";

    private const string BoldRed = "\e[1;31m";
    private const string Green = "\e[32m";
    private const string Yellow = "\e[33m";
    private const string Gray = "\e[90m";

    public static string? Of(TreeNode node) => node.Level switch
    {
        _ when (node.Marks & NodeMarks.Added) != 0 => Green,
        _ when (node.Marks & NodeMarks.Removed) != 0 => Red,
        TreeLevel.Critical => BoldRed,
        _ when node.IsFailed => Red,
        TreeLevel.Warning => Yellow,
        TreeLevel.Trace or TreeLevel.Debug => Gray,
        null when node.Exception is not null => Yellow,
        _ => null,
    };
}
