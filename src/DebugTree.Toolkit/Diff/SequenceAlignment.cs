namespace DebugTree.Toolkit;

/// <summary>Matches up two sequences in order, by Myers's algorithm for the longest common subsequence.</summary>
internal static class SequenceAlignment
{
    // The algorithm's memory is the square of the number of edits, so past this many a greedy match is used.
    private const int MaxEdits = 2000;

    /// <returns>Pairs of positions with equal keys, rising on both sides.</returns>
    public static List<(int A, int B)> Of(long[] a, long[] b)
    {
        var shorter = Math.Min(a.Length, b.Length);
        var head = 0;
        while (head < shorter && a[head] == b[head])
            head++;

        var tail = 0;
        while (head + tail < shorter && a[a.Length - 1 - tail] == b[b.Length - 1 - tail])
            tail++;

        var pairs = new List<(int A, int B)>();
        for (var i = 0; i < head; i++)
            pairs.Add((i, i));

        // What the other side lacks cannot match, and leaving it out keeps the number of edits small.
        int[] Candidates(long[] own, long[] other)
        {
            var present = new HashSet<long>(other.Skip(head).Take(other.Length - head - tail));
            return [.. Enumerable.Range(head, own.Length - head - tail).Where(i => present.Contains(own[i]))];
        }

        if (head + tail < shorter)
        {
            var indexesA = Candidates(a, b);
            var indexesB = Candidates(b, a);
            var keysA = Array.ConvertAll(indexesA, i => a[i]);
            var keysB = Array.ConvertAll(indexesB, i => b[i]);
            var middle = Shortest(keysA, keysB) ?? Greedy(keysA, keysB);
            pairs.AddRange(middle.Select(pair => (indexesA[pair.A], indexesB[pair.B])));
        }

        for (var i = tail; i > 0; i--)
            pairs.Add((a.Length - i, b.Length - i));
        return pairs;
    }

    // reach[edits][deletions] is how far into `a` one gets with so many edits, of which so many are deletions.
    private static List<(int A, int B)>? Shortest(long[] a, long[] b)
    {
        var reach = new List<int[]>();
        for (var edits = 0; edits <= MaxEdits; edits++)
        {
            reach.Add(new int[edits + 1]);
            for (var deletions = 0; deletions <= edits; deletions++)
            {
                var x = LastEdit(reach, edits, deletions).X;
                var y = IndexInB(x, edits, deletions);
                while (x < a.Length && y < b.Length && a[x] == b[y])
                {
                    x++;
                    y++;
                }

                reach[edits][deletions] = x;
                if (x >= a.Length && y >= b.Length)
                    return Backtrack(reach, deletions);
            }
        }

        return null;
    }

    private static int IndexInB(int indexInA, int edits, int deletions)
    {
        var insertions = edits - deletions;
        return indexInA - deletions + insertions;
    }

    /// <summary>Ends a path with an insertion or a deletion, whichever gets further into `a`.</summary>
    private static (int X, int EarlierDeletions) LastEdit(List<int[]> reach, int edits, int deletions)
    {
        if (edits == 0)
            return (0, 0);

        var earlier = reach[edits - 1];
        var isInsertion = deletions == 0 || (deletions < edits && earlier[deletions - 1] < earlier[deletions]);
        if (isInsertion)
            return (earlier[deletions], deletions);
        return (earlier[deletions - 1] + 1, deletions - 1);
    }

    // Walks the path back from its end, and gathers the matches that follow each edit.
    private static List<(int A, int B)> Backtrack(List<int[]> reach, int deletions)
    {
        var pairs = new List<(int A, int B)>();
        for (var edits = reach.Count - 1; edits >= 0; edits--)
        {
            var (start, earlierDeletions) = LastEdit(reach, edits, deletions);
            for (var x = reach[edits][deletions] - 1; x >= start; x--)
                pairs.Add((x, IndexInB(x, edits, deletions)));
            deletions = earlierDeletions;
        }

        pairs.Reverse();
        return pairs;
    }

    // Advances through both sequences. At a mismatch, it skips on the side where the other's key comes sooner.
    private static List<(int A, int B)> Greedy(long[] a, long[] b)
    {
        var indexesA = IndexesByKey(a);
        var indexesB = IndexesByKey(b);
        var pairs = new List<(int A, int B)>();
        var x = 0;
        var y = 0;
        while (x < a.Length && y < b.Length)
        {
            if (a[x] == b[y])
                pairs.Add((x++, y++));
            else if (DistanceToNext(indexesA[b[y]], x) < DistanceToNext(indexesB[a[x]], y))
                x++;
            else
                y++;
        }

        return pairs;
    }

    private static Dictionary<long, Queue<int>> IndexesByKey(long[] keys) => Enumerable.Range(0, keys.Length)
        .GroupBy(i => keys[i])
        .ToDictionary(static group => group.Key, static group => new Queue<int>(group));

    // Indexes that have been passed are dropped, which keeps the whole walk linear.
    private static int DistanceToNext(Queue<int> indexes, int from)
    {
        while (indexes.Count > 0 && indexes.Peek() < from)
            indexes.Dequeue();
        return indexes.Count > 0 ? indexes.Peek() - from : int.MaxValue;
    }
}
