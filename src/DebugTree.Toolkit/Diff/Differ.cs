namespace DebugTree.Toolkit;

/// <summary>Works out the steps from one forest to another.</summary>
internal sealed class Differ(HashedTree a, HashedTree b)
{
    private readonly Stack<Edit> _pending = new();

    /// <summary>Siblings are matched in each of these ways in turn, among those that are left.</summary>
    private enum Likeness
    {
        Whole,
        Label,
        Method,
        Key,
        Children,
        None,
    }

    public Edit Run()
    {
        var top = new Edit(EditKind.Contains, -1, -1);
        _pending.Push(top);
        while (_pending.Count > 0)
        {
            var pair = _pending.Pop();
            pair.Children = [];
            Align(a.Flat.ChildrenOf(pair.A), b.Flat.ChildrenOf(pair.B), Likeness.Whole, pair.Children);
        }

        return top;
    }

    /// <returns>Null if the node cannot be matched in this way.</returns>
    private static long? KeyOf(HashedTree tree, int index, Likeness likeness) => likeness switch
    {
        Likeness.Whole => tree.Whole[index],
        Likeness.Label => tree.LabelHash(index),
        Likeness.Method => tree.MethodHash(index),
        Likeness.Key => tree.KeyHash(index),
        _ => tree.Below[index] == 0 ? null : tree.Below[index],
    };

    private void Align(List<int> left, List<int> right, Likeness likeness, List<Edit> edits)
    {
        if (left.Count == 0 || right.Count == 0 || likeness == Likeness.None)
        {
            edits.AddRange(left.Select(static index => new Edit(EditKind.Removed, index, -1)));
            edits.AddRange(right.Select(static index => new Edit(EditKind.Added, -1, index)));
            return;
        }

        long[] leftKeys = [.. left.Select(index => KeyOf(a, index, likeness) ?? 1)];
        long[] rightKeys = [.. right.Select(index => KeyOf(b, index, likeness) ?? 2)];
        var x = 0;
        var y = 0;
        foreach (var (i, j) in Alignment.Of(leftKeys, rightKeys).Append((left.Count, right.Count)))
        {
            if (i > x || j > y)
                Align(left.GetRange(x, i - x), right.GetRange(y, j - y), likeness + 1, edits);
            if (i < left.Count)
                edits.Add(Pair(left[i], right[j]));
            x = i + 1;
            y = j + 1;
        }
    }

    private Edit Pair(int first, int second)
    {
        if (a.SameSubtree(first, b, second))
            return new Edit(EditKind.Same, first, second);

        _pending.Push(new Edit(a.SameNode(first, b, second) ? EditKind.Contains : EditKind.Changed, first, second));
        return _pending.Peek();
    }
}
