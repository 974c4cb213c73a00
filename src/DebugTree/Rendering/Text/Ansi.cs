namespace DebugTree.Rendering;

internal static class Ansi
{
    public const string Reset = "\e[0m";
    public const string Dim = "\e[2m";
    public const string Red = "\e[31m";

    public static string? Of(TreeNode node) => node.Level switch
    {
        _ when (node.Marks & NodeMarks.Added) != 0 => "\e[32m",
        _ when (node.Marks & NodeMarks.Removed) != 0 => Red,
        TreeLevel.Critical => "\e[1;31m",
        _ when node.IsFailed => Red,
        TreeLevel.Warning => "\e[33m",
        TreeLevel.Trace or TreeLevel.Debug => "\e[90m",
        null when node.Exception is not null => "\e[33m",
        _ => null,
    };
}
