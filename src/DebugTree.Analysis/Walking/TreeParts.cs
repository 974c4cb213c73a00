using System.Globalization;

namespace DebugTree.Analysis;

/// <summary>Cuts a tree of any size into parts that fit into memory. The cuts depend on the tree alone.</summary>
internal sealed class TreeParts
{
    public const int MaxNodes = 200_000;

    // A node takes nearly 1 KB, and a part is still in memory while the next one is made.
    private const int PartNodes = 25_000;

    // Restating every ancestor in every part would make the output of a deep chain quadratic.
    private const int MaxRestated = 1000;

    private readonly NodeCursor _cursor;
    private readonly int _maxRestated;
    private readonly List<NodeBookmark> _ancestors = [];
    private PreorderBuilder _part = new();

    // The levels beneath the root that this part leaves out. One line stands for them.
    private int _hiddenLevels;

    private TreeParts(NodeCursor cursor, int maxRestated)
    {
        _cursor = cursor;
        _maxRestated = maxRestated;
    }

    private int DepthInPart => _hiddenLevels == 0 ? _cursor.Depth : _cursor.Depth - _hiddenLevels + 1;

    private bool IsParentInPart => _hiddenLevels == 0 || _cursor.Depth > _hiddenLevels + 1;

    /// <summary>
    /// The whole tree if it has at most <paramref name="maxNodes"/> nodes. Otherwise consecutive parts, each beneath
    /// its ancestors, which are restated with <see cref="TreeNode.IsContinued"/>.
    /// </summary>
    public static IEnumerable<TreeNode> Of(IWalkable tree, int maxNodes = MaxNodes, int maxRestated = MaxRestated)
    {
        if (tree.Count <= maxNodes)
            return [WholeTrees.Of(tree)];
        return new TreeParts(tree.Walk(), maxRestated).Cut(Math.Min(maxNodes, PartNodes));
    }

    // The first statement has the result and the time, so that whoever adds up the parts counts them once.
    private static TreeNode Restated(TreeNode node) =>
        node with { IsContinued = true, Result = null, Duration = null, Elapsed = null };

    private IEnumerable<TreeNode> Cut(int partNodes)
    {
        var count = 0;
        while (_cursor.MoveNext())
        {
            if (count == partNodes || !IsParentInPart)
            {
                yield return FinishPart();
                RestateAncestors();
                count = 0;
            }

            _part.Add(DepthInPart, _cursor.ToNode());
            _ancestors.SetLevel(_cursor.Depth, _cursor.Bookmark());
            count++;
        }

        yield return _part.Finish()[0];
    }

    private TreeNode FinishPart()
    {
        var part = _part;
        _part = new PreorderBuilder();

        // An exception is listed after its node's children, so a node that goes on leaves it to the next part.
        part.CloseTo(IsParentInPart ? DepthInPart : 1);
        for (var closed = 0; part.Depth > 0; closed++)
        {
            if (closed < _maxRestated || part.Depth == 1)
                part.Last = part.Last with { Exception = null };
            part.Close();
        }

        return part.Finish()[0];
    }

    private void RestateAncestors()
    {
        _hiddenLevels = Math.Max(0, _cursor.Depth - 1 - _maxRestated);
        Restate(0);
        if (_hiddenLevels > 0)
        {
            var label = string.Create(CultureInfo.InvariantCulture, $"(down to level {_hiddenLevels + 1:N0})");
            _part.Add(1, new TreeNode(label));
        }

        for (var depth = _hiddenLevels + 1; depth < _cursor.Depth; depth++)
            Restate(depth);
    }

    private void Restate(int depth) => _part.Add(_part.Depth, Restated(_cursor.ToNode(_ancestors[depth])));
}
