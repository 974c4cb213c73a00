using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>One line of a live stream.</summary>
/// <param name="Parent">The branch that it belongs under; null for the top.</param>
/// <param name="Id">The id of the node that it adds; 0 for a line about its parent.</param>
/// <param name="Closes">Whether it is its parent's closing line.</param>
internal sealed record LiveLine(Branch? Parent, TreeNode Node, long Id = 0, bool Closes = false);
