namespace DebugTree.Output;

/// <summary>Passes each finished root to a callback, as a node.</summary>
internal sealed class NodeCallbackTarget(Action<TreeNode> callback) : StreamTarget
{
    // Never shared, so that a live stream can never join it.
    public override object Destination => this;

    public override void Write(List<Delivery> deliveries)
    {
        foreach (var delivery in deliveries)
        {
            foreach (var root in delivery.Roots.Nodes)
                Call(callback, root);
        }
    }
}
