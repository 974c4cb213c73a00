namespace DebugTree.Analysis;

/// <summary>A node that an answer may show, with the children that were loaded.</summary>
internal sealed class OutlineNode(TreeNode node, OutlineNode? parent)
{
    /// <summary>Without its children.</summary>
    public TreeNode Node => node;

    public long Id => node.RecordedId;

    public OutlineNode? Parent { get; set; } = parent;

    public List<OutlineNode> Children { get; } = [];

    /// <summary>How many nodes are beneath it, loaded or not.</summary>
    public long Size { get; set; }

    /// <summary>How many children are not loaded. <see cref="Skipped"/> of them come first, the rest last.</summary>
    public long UnloadedChildren { get; set; }

    public int Skipped { get; set; }

    public bool IsInitialization { get; init; }

    /// <summary>Whether it is shown before all others, as the path to a failure is.</summary>
    public bool IsOnPath { get; set; }

    /// <summary>Why nothing beneath it is shown; null unless it is folded.</summary>
    public string? FoldReason { get; set; }

    /// <summary>Whether <see cref="Size"/> counts only calls, since nothing beneath it is loaded.</summary>
    public bool IsSizeInCalls { get; set; }

    public bool HasThrown => node.Result?.StartsWith("threw ", StringComparison.Ordinal) == true;

    /// <returns>Null if the cursor has no node.</returns>
    public static OutlineNode? Build(NodeCursor cursor, Func<NodeCursor, (long Children, long Nodes)> unloadedAt)
    {
        var all = new List<OutlineNode>();
        var path = new List<OutlineNode>();
        while (cursor.MoveNext())
        {
            var parent = cursor.Depth == 0 ? null : path[cursor.Depth - 1];
            var node = new OutlineNode(cursor.ToNode(), parent) { IsInitialization = cursor.IsInitialization };
            (node.UnloadedChildren, node.Size) = unloadedAt(cursor);
            parent?.Children.Add(node);
            path.SetLevel(cursor.Depth, node);
            all.Add(node);
        }

        for (var i = all.Count - 1; i > 0; i--)
            all[i].Parent!.Size += all[i].Size + 1;
        return all.FirstOrDefault();
    }

    /// <summary>Itself and all that is loaded beneath it, in listing order.</summary>
    public IEnumerable<OutlineNode> All()
    {
        var pending = new Stack<OutlineNode>([this]);
        while (pending.TryPop(out var each))
        {
            yield return each;
            for (var i = each.Children.Count - 1; i >= 0; i--)
                pending.Push(each.Children[i]);
        }
    }

    /// <summary>Puts it and its ancestors on the path.</summary>
    public void MarkPath()
    {
        for (var each = this; each is { IsOnPath: false }; each = each.Parent)
            each.IsOnPath = true;
    }

    /// <summary>All that is loaded, with a line for what is not.</summary>
    public TreeNode ToTree()
    {
        var built = new Dictionary<OutlineNode, TreeNode>();
        foreach (var each in All().Reverse())
        {
            var children = each.Children.ConvertAll(child => built[child]);
            if (each.UnloadedChildren > 0)
            {
                var label = $"({AnswerText.Count(each.UnloadedChildren, "more node")})";
                children.Add(new TreeNode(label) { DroppedCount = each.UnloadedChildren });
            }
            built[each] = each.Node with { Children = children };
        }

        return built[this];
    }
}
