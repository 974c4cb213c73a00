using DebugTree.Model;

namespace DebugTree.Output;

internal sealed class NodeCallbackTarget(Action<TreeNode> callback) : IStreamTarget
{
    // Never shared, so that a live stream can never join it.
    public object Destination => this;

    public void Write(Forest roots)
    {
        foreach (var root in roots.Nodes)
            callback(root);
    }

    public void Write(LiveLine line) => throw new NotSupportedException("A live stream has no finished nodes.");
}
