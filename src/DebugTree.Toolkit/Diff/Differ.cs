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
            parent.Children = parent.Children!.ConvertAll(static edit => IsSameAfterAll(edit) ? edit with { Kind = EditKind.Same } : edit);
        return top;
    }

    private static bool IsSameAfterAll(Edit edit) =>
        edit.Kind == EditKind.Contains && edit.Children!.TrueForAll(static child => child.Kind == EditKind.Same);

    private static bool IsMap(HashedTree tree, int index) => index >= 0 && tree.Flat.Nodes[index].DataKind == DataKind.Map;

    private static bool HasPlaceholder(HashedTree tree, List<int> siblings) =>
        siblings.Exists(index => tree.Flat.Nodes[index].IsPlaceholder);

    /// <returns>Null if the node cannot be matched in this way.</returns>
    private static long? KeyOf(HashedTree tree, int index, Likeness likeness) => likeness switch
    {
        Likeness.Whole => tree.Whole[index],
        Likeness.Label => tree.LabelHash(index),
        Likeness.Method => tree.MethodHash(index),
        Likeness.Key => tree.KeyHash(index),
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
            Align([left[0]], [right[0]], Likeness.Whole, edits);
            Align([left[1]], [right[1]], Likeness.Whole, edits);
        }
        else
        {
            Align(left, right, Likeness.Whole, edits);
        }

        return edits;
    }

    /// <summary>In the second map's order, with each removed entry before the entry that it came before.</summary>
    private void MatchByKey(List<int> left, List<int> right, List<Edit> edits)
    {
        static string NameOf(HashedTree tree, int index) => tree.KeyOf(index) ?? tree.Flat.Nodes[index].Label;

        var free = left.GroupBy(index => NameOf(a, index)).ToDictionary(static same => same.Key, static same => new Queue<int>(same));
        int PartnerOf(int index) => free.TryGetValue(NameOf(b, index), out var same) && same.Count > 0 ? same.Dequeue() : -1;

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
