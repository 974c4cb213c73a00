namespace DebugTree.Cli;

/// <summary>
/// One process's trees. A long one comes in parts, so that a killed process loses next to nothing. They are put
/// together again here, so that what is written does not depend on how long the program took.
/// </summary>
internal sealed class ProcessTrees(string name, int id, Action<TreeNode> write)
{
    private const int MaxHeldNodes = 1_000_000;

    private static readonly TimeSpan QuietAfter = TimeSpan.FromMilliseconds(
        int.TryParse(Environment.GetEnvironmentVariable("DEBUGTREE_RUN_QUIET_MS"), out var forTests) ? forTests : 5000);

    private readonly Dictionary<BranchKey, UnfinishedTree> _unfinished = [];
    private int _heldNodes;

    public int Id => id;

    public void Add(TreeNode part)
    {
        var key = BranchKey.Of(part);
        if (!part.IsContinued || !_unfinished.Remove(key, out var tree))
            tree = new UnfinishedTree();

        _heldNodes -= tree.NodeCount;
        tree.Add(part);
        if (tree.IsFinished)
        {
            Write(tree.Build(wasStopped: false));
            return;
        }

        _heldNodes += tree.NodeCount;
        _unfinished[key] = tree;
        if (_heldNodes > MaxHeldNodes)
            Release(_unfinished.MaxBy(static pair => pair.Value.NodeCount).Key, wasStopped: false);
    }

    /// <summary>Writes the trees that may be hanging, as far as they have got.</summary>
    public void ReleaseQuiet(Func<TreeNode, bool>? isWanted)
    {
        if (isWanted is null)
            return;

        foreach (var (key, tree) in InOrder())
        {
            if (tree.HasGoneQuiet(QuietAfter) && isWanted(tree.Build(wasStopped: false)))
                Release(key, wasStopped: false);
        }
    }

    /// <param name="wasStopped">Whether a signal, a kill or a stack overflow has ended it, which no tree of its own says.</param>
    public void End(bool wasStopped)
    {
        foreach (var (key, tree) in InOrder())
        {
            if (tree.HasNews)
                Release(key, wasStopped);
        }
    }

    private List<KeyValuePair<BranchKey, UnfinishedTree>> InOrder() => [.. _unfinished.OrderBy(static pair => pair.Key.Start)];

    private void Release(BranchKey key, bool wasStopped)
    {
        _unfinished.Remove(key, out var tree);
        _heldNodes -= tree!.NodeCount;
        Write(tree.Build(wasStopped));
    }

    private void Write(TreeNode root) => write(root with { Properties = [.. root.Properties, new("Process", $"{name} ({id})")] });
}
