namespace DebugTree.Toolkit;

/// <summary>Matches up two sequences in order, by Myers's algorithm for the longest common subsequence.</summary>
internal static class Alignment
{
    // Past this many edits its memory, which is their square, is not worth an exact answer.
    private const int MaxEdits = 2000;

    /// <returns>Pairs of positions with equal keys, rising on both sides.</returns>
    public static List<(int A, int B)> Of(long[] a, long[] b)
    {
        var (head, tail) = (0, 0);
        while (head < Math.Min(a.Length, b.Length) && a[head] == b[head])
            head++;
        while (tail < Math.Min(a.Length, b.Length) - head && a[a.Length - 1 - tail] == b[b.Length - 1 - tail])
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

        if (head + tail < Math.Min(a.Length, b.Length))
        {
            var (left, right) = (Candidates(a, b), Candidates(b, a));
            var (x, y) = (Array.ConvertAll(left, i => a[i]), Array.ConvertAll(right, i => b[i]));
            pairs.AddRange((Shortest(x, y) ?? Greedy(x, y)).Select(pair => (left[pair.A], right[pair.B])));
        }

        for (var i = tail; i > 0; i--)
            pairs.Add((a.Length - i, b.Length - i));
        return pairs;
    }

    // reach[d][j] is how far into `a` one gets with d edits, j of them deletions.
    private static List<(int A, int B)>? Shortest(long[] a, long[] b)
    {
        var reach = new List<int[]>();
        for (var edits = 0; edits <= MaxEdits; edits++)
        {
            reach.Add(new int[edits + 1]);
            for (var j = 0; j <= edits; j++)
            {
                var x = Start(reach, edits, j, out _);
                var y = x - (2 * j) + edits;
                while (x < a.Length && y < b.Length && a[x] == b[y])
                    (x, y) = (x + 1, y + 1);

                reach[edits][j] = x;
                if (x >= a.Length && y >= b.Length)
                    return Trace(reach, j);
            }
        }

        return null;
    }

    private static int Start(List<int[]> reach, int edits, int j, out int from)
    {
        from = edits == 0 || j == 0 || (j < edits && reach[edits - 1][j - 1] < reach[edits - 1][j]) ? j : j - 1;
        return edits == 0 ? 0 : reach[edits - 1][from] + (j - from);
    }

    private static List<(int A, int B)> Trace(List<int[]> reach, int j)
    {
        var pairs = new List<(int A, int B)>();
        for (var edits = reach.Count - 1; edits >= 0; edits--)
        {
            var start = Start(reach, edits, j, out var from);
            for (var x = reach[edits][j] - 1; x >= start; x--)
                pairs.Add((x, x - (2 * j) + edits));
            j = from;
        }

        pairs.Reverse();
        return pairs;
    }

    // Steps along both, and at a mismatch skips on the side where the other's key comes sooner.
    private static List<(int A, int B)> Greedy(long[] a, long[] b)
    {
        static Func<long, int, int> Distances(long[] keys)
        {
            var places = Enumerable.Range(0, keys.Length).GroupBy(i => keys[i]).ToDictionary(static group => group.Key, static group => new Queue<int>(group));
            return (key, from) =>
            {
                var queue = places[key];
                while (queue.Count > 0 && queue.Peek() < from)
                    queue.Dequeue();
                return queue.Count > 0 ? queue.Peek() - from : int.MaxValue;
            };
        }

        var (inA, inB, pairs) = (Distances(a), Distances(b), new List<(int A, int B)>());
        for (var (x, y) = (0, 0); x < a.Length && y < b.Length;)
        {
            if (a[x] == b[y])
                pairs.Add((x++, y++));
            else if (inA(b[y], x) < inB(a[x], y))
                x++;
            else
                y++;
        }

        return pairs;
    }
}
