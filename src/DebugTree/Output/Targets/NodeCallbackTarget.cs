using DebugTree.Model;

namespace DebugTree.Output;

internal sealed class NodeCallbackTarget(Action<TreeNode> callback) : IStreamTarget
{
    // Never shared, so that a live stream can never join it.
    public object Destination => this;

    public int PiecesWritten { get; private set; }

    public void Write(Forest roots)
    {
        foreach (var root in roots.Nodes)
        {
            callback(root);
            PiecesWritten++;
        }
    }

    public void Write(LiveLine line) => throw new NotSupportedException("A live stream has no finished nodes.");
}
