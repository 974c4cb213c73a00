namespace DebugTree.Toolkit;

/// <summary>Computes the edits that turn one list of trees into another.</summary>
internal sealed class Differ(HashedTree a, HashedTree b)
{
    private readonly Stack<Edit> _pending = new();

    /// <summary>Siblings are matched in each of these ways in turn, among those that are left.</summary>
    private enum MatchBy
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
        var parents = new Stack<Edit>();
        _pending.Push(top);
        while (_pending.Count > 0)
        {
            var pair = _pending.Pop();
            pair.Children = StepsUnder(pair);
            parents.Push(pair);
        }

        // Subtrees whose hashes differ may have turned out the same, as maps do that are in another order.
        foreach (var parent in parents)
            parent.Children = parent.Children!.ConvertAll(AsSameIfUnchanged);
        return top;
    }

    private static Edit AsSameIfUnchanged(Edit edit) =>
        edit.Kind == EditKind.Contains && edit.Children!.TrueForAll(static child => child.Kind == EditKind.Same)
            ? edit with { Kind = EditKind.Same }
            : edit;

    private static bool IsMap(HashedTree tree, int index) =>
        index >= 0 && tree.Flat.Nodes[index].DataKind == DataKind.Map;

    private static bool HasPlaceholder(HashedTree tree, List<int> siblings) =>
        siblings.Exists(index => tree.Flat.Nodes[index].IsPlaceholder);

    /// <returns>Null if the node cannot be matched in this way.</returns>
    private static long? KeyOf(HashedTree tree, int index, MatchBy matchBy) => matchBy switch
    {
        MatchBy.Whole => tree.Whole[index],
        MatchBy.Label => tree.LabelHash(index),
        MatchBy.Method => tree.MethodHash(index),
        MatchBy.Key => tree.KeyHash(index),
        _ => tree.Below[index] == 0 ? null : tree.Below[index],
    };

    private List<Edit> StepsUnder(Edit pair)
    {
        var left = a.Flat.ChildrenOf(pair.A);
        var right = b.Flat.ChildrenOf(pair.B);
        var edits = new List<Edit>();
        if (IsMap(a, pair.A) && IsMap(b, pair.B))
        {
            MatchByKey(left, right, edits);
        }
        else if (left.Count == 2 && right.Count == 2 && (HasPlaceholder(a, left) || HasPlaceholder(b, right)))
        {
            // In a binary tree, each side is compared with the same side.
            Align([left[0]], [right[0]], MatchBy.Whole, edits);
            Align([left[1]], [right[1]], MatchBy.Whole, edits);
        }
        else
        {
            Align(left, right, MatchBy.Whole, edits);
        }

        return edits;
    }

    /// <summary>Lists entries in the second map's order. A removed entry keeps its position from the first.</summary>
    private void MatchByKey(List<int> left, List<int> right, List<Edit> edits)
    {
        static string NameOf(HashedTree tree, int index) => tree.KeyOf(index) ?? tree.Flat.Nodes[index].Label;

        var free = left.GroupBy(index => NameOf(a, index))
            .ToDictionary(static same => same.Key, static same => new Queue<int>(same));
        int PartnerOf(int index) =>
            free.TryGetValue(NameOf(b, index), out var same) && same.Count > 0 ? same.Dequeue() : -1;

        var partners = right.ConvertAll(PartnerOf);
        var removed = new Queue<int>(left.Except(partners));
        for (var i = 0; i < right.Count; i++)
        {
            while (removed.Count > 0 && (partners[i] < 0 || removed.Peek() < partners[i]))
                edits.Add(new Edit(EditKind.Removed, removed.Dequeue(), -1));
            edits.Add(partners[i] < 0 ? new Edit(EditKind.Added, -1, right[i]) : Pair(partners[i], right[i]));
        }

        edits.AddRange(removed.Select(static index => new Edit(EditKind.Removed, index, -1)));
    }

    private void Align(List<int> left, List<int> right, MatchBy matchBy, List<Edit> edits)
    {
        if (left.Count == 0 || right.Count == 0 || matchBy == MatchBy.None)
        {
            edits.AddRange(left.Select(static index => new Edit(EditKind.Removed, index, -1)));
            edits.AddRange(right.Select(static index => new Edit(EditKind.Added, -1, index)));
            return;
        }

        long[] leftKeys = [.. left.Select(index => KeyOf(a, index, matchBy) ?? 1)];
        long[] rightKeys = [.. right.Select(index => KeyOf(b, index, matchBy) ?? 2)];
        var x = 0;
        var y = 0;
        foreach (var (i, j) in SequenceAlignment.Of(leftKeys, rightKeys).Append((left.Count, right.Count)))
        {
            if (i > x || j > y)
                Align(left.GetRange(x, i - x), right.GetRange(y, j - y), matchBy + 1, edits);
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
