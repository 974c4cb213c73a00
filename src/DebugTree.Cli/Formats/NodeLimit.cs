using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>The most nodes of a document that is read whole. Readers count early, to refuse quickly.</summary>
internal static class NodeLimit
{
    public const int MaxNodes = NodeFactory.MaxNodes;

    /// <summary>For a listing or a list of paths, which may be another command's output.</summary>
    public const int MaxListedNodes = TreeCommands.MaxLoadedNodes;

    public static string Message => PreorderBuilder.TooManyNodes(MaxNodes).Message;

    public static TreeReadException Exceeded() => PreorderBuilder.TooManyNodes(MaxNodes);

    public static void Check(long count)
    {
        if (count > MaxNodes)
            throw Exceeded();
    }
}
