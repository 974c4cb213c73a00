namespace DebugTree.Analysis;

/// <summary>What an answer leaves out at one place.</summary>
/// <param name="What">As in <c>1,204 nodes beneath</c>.</param>
/// <param name="Command">What shows it.</param>
internal sealed record OutlineCut(string What, string Command)
{
    public override string ToString() => $"({What}: {Command})";
}

/// <summary>A line of an answer: a node, a cut, or a node with a cut for all beneath it.</summary>
internal sealed record OutlineLine(int Depth, TreeNode? Node, OutlineCut? Cut)
{
    /// <summary>Whether its text is cut early, so that a long path fits.</summary>
    public bool IsShort { get; init; }
}

/// <summary>How an answer names the query that shows more. The command and the MCP server have their own.</summary>
/// <param name="id">0 for the summary.</param>
/// <param name="skip">How many children to pass over.</param>
/// <param name="all">Whether nothing is to be folded.</param>
internal delegate string ShowCommand(long id, long skip = 0, bool all = false);
