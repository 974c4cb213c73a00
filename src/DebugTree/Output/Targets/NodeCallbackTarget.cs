namespace DebugTree.Output;

/// <summary>Passes each finished root to a callback, as a node.</summary>
internal sealed class NodeCallbackTarget(Action<TreeNode> callback) : StreamTarget
{
    // Never shared, so that a live stream can never join it.
    public override object Destination => this;

    public override void Write(List<OutputItem> items)
    {
        foreach (var item in items)
        {
            foreach (var root in item.Roots.Nodes)
                Call(callback, root);
        }
    }
}
