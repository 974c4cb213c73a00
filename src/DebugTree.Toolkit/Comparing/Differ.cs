namespace DebugTree.Toolkit;

/// <summary>Works out the steps from one forest to another.</summary>
internal sealed class Differ(HashedTree a, HashedTree b)
{
    private readonly Stack<Edit> _pending = new();

    public Edit Run()
    {
        var top = new Edit(EditKind.Contains, -1, -1);
        for (_pending.Push(top); _pending.Count > 0;)
        {
            var pair = _pending.Pop();
            Align(a.Flat.ChildrenOf(pair.A), b.Flat.ChildrenOf(pair.B), 0, pair.Children = []);
        }

        return top;
    }

    // Siblings are matched as whole subtrees first, the rest by label, and what is left then by having the same children.
    private void Align(List<int> left, List<int> right, int pass, List<Edit> edits)
    {
        if (left.Count == 0 || right.Count == 0 || pass == 3)
        {
            edits.AddRange(left.Select(static index => new Edit(EditKind.Removed, index, -1)));
            edits.AddRange(right.Select(static index => new Edit(EditKind.Added, -1, index)));
            return;
        }

        long[] Keys(HashedTree tree, List<int> nodes, long leaf) =>
            [.. nodes.Select(index => pass == 0 ? tree.Whole[index] : pass == 1 ? tree.LabelHash(index) : tree.Below[index] == 0 ? leaf : tree.Below[index])];

        var (x, y) = (0, 0);
        foreach (var (i, j) in Alignment.Of(Keys(a, left, 1), Keys(b, right, 2)).Append((left.Count, right.Count)))
        {
            if (i > x || j > y)
                Align(left.GetRange(x, i - x), right.GetRange(y, j - y), pass + 1, edits);
            if (i < left.Count)
                edits.Add(Pair(left[i], right[j]));
            (x, y) = (i + 1, j + 1);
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
