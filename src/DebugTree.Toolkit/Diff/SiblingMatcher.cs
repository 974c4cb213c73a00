namespace DebugTree.Toolkit;

/// <summary>Pairs the children of two matched nodes, without looking beneath them.</summary>
internal sealed class SiblingMatcher(HashedTree a, HashedTree b)
{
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

    public bool AreMaps(Edit pair) => IsMap(a, pair.A) && IsMap(b, pair.B);

    public List<Edit> InOrder(List<int> left, List<int> right)
    {
        var edits = new List<Edit>();
        if (left.Count == 2 && right.Count == 2 && (HasPlaceholder(a, left) || HasPlaceholder(b, right)))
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
    public List<Edit> ByKey(List<int> left, List<int> right)
    {
        static string NameOf(HashedTree tree, int index) => tree.KeyOf(index) ?? tree.NodeAt(index).Label;

        var free = left.GroupBy(index => NameOf(a, index))
            .ToDictionary(static same => same.Key, static same => new Queue<int>(same));
        int PartnerOf(int index) =>
            free.TryGetValue(NameOf(b, index), out var same) && same.Count > 0 ? same.Dequeue() : -1;

        var partners = right.ConvertAll(PartnerOf);
        var removed = new Queue<int>(left.Except(partners));
        var edits = new List<Edit>();
        for (var i = 0; i < right.Count; i++)
        {
            while (removed.Count > 0 && (partners[i] < 0 || removed.Peek() < partners[i]))
                edits.Add(new Edit(EditKind.Removed, removed.Dequeue(), -1));
            edits.Add(partners[i] < 0 ? new Edit(EditKind.Added, -1, right[i]) : Pair(partners[i], right[i]));
        }

        edits.AddRange(removed.Select(static index => new Edit(EditKind.Removed, index, -1)));
        return edits;
    }

    private static bool IsMap(HashedTree tree, int index) =>
        index >= 0 && tree.NodeAt(index).DataKind == DataKind.Map;

    private static bool HasPlaceholder(HashedTree tree, List<int> siblings) =>
        siblings.Exists(index => tree.NodeAt(index).IsPlaceholder);

    /// <returns>Null if the node cannot be matched in this way.</returns>
    private static long? KeyOf(HashedTree tree, int index, MatchBy matchBy) => matchBy switch
    {
        MatchBy.Whole => tree[index].Whole,
        MatchBy.Label => tree.LabelHash(index),
        MatchBy.Method => tree.MethodHash(index),
        MatchBy.Key => tree.KeyHash(index),
        _ => tree[index].Below == 0 ? null : tree[index].Below,
    };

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
        if (a[first].Whole == b[second].Whole)
            return new Edit(EditKind.Same, first, second);

        var isSameNode = a.Rules.AreSame(a.NodeAt(first), b.NodeAt(second));
        return new Edit(isSameNode ? EditKind.Contains : EditKind.Changed, first, second);
    }
}
