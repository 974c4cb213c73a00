namespace DebugTree.Analysis;

/// <summary>Folds what does not set a failing tree apart: initialisation, and what passing trees do too.</summary>
internal static class SharedWork
{
    public const string Initialization = "one-time initialisation";

    // A sample of the passing trees is enough to find their set-up, and keeps the answer quick.
    private const int MaxComparedCalls = 60_000;
    private const int MaxComparedTrees = 100;
    private const int MaxCallsOfTree = 2_000_000;

    // Fewer nodes are shown, since they are the context of the rest.
    private const int MinFoldedNodes = 8;

    public static void Fold(OutlineNode top, IShownRun run, TopLevelTree tree)
    {
        var shared = SharedIn(run, tree);
        var reason = tree.IsTest ? "the same as in passing tests" : "the same as in passing trees";
        var pending = new Stack<OutlineNode>(shared.Contains(top.Id) || top.IsInitialization ? [] : [top]);
        while (pending.TryPop(out var parent))
        {
            foreach (var child in parent.Children.Where(static each => !each.IsOnPath))
            {
                var ifShared = shared.Contains(child.Id) ? reason : null;
                child.FoldReason = child.IsInitialization ? Initialization : ifShared;
            }

            UnfoldSmallRuns(parent.Children);
            foreach (var child in parent.Children.Where(static each => each.FoldReason is null))
                pending.Push(child);
        }
    }

    private static void UnfoldSmallRuns(List<OutlineNode> siblings)
    {
        for (var start = 0; start < siblings.Count;)
        {
            var reason = siblings[start].FoldReason;
            var next = siblings.FindIndex(start, each => each.FoldReason != reason);
            var end = next >= 0 ? next : siblings.Count;
            var run = siblings[start..end];
            if (run.Sum(static each => each.Size + 1) < MinFoldedNodes)
                run.ForEach(static each => each.FoldReason = null);
            start = end;
        }
    }

    /// <summary>The ids of a tree's subtrees that a passing tree has too, with the same values.</summary>
    private static HashSet<long> SharedIn(IShownRun run, TopLevelTree tree)
    {
        var passing = SampleOfPassing(run, tree);
        if (passing.Count == 0 || tree.CallCount > MaxCallsOfTree)
            return [];

        var known = new HashSet<long>();
        foreach (var each in passing)
            HashSubtrees(run.Listing(each), (_, hash) => known.Add(hash));

        var shared = new HashSet<long>();
        HashSubtrees(run.Listing(tree), (id, hash) => _ = known.Contains(hash) && shared.Add(id));
        shared.Remove(0);
        return shared;
    }

    // The tests that ran nearest to it are most often of its own class.
    private static List<TopLevelTree> SampleOfPassing(IShownRun run, TopLevelTree tree)
    {
        var place = Math.Max(0, run.Trees.ToList().IndexOf(tree));
        var nearest = run.Trees.Index()
            .Where(static each => each.Item is { IsFailed: false, CallCount: <= MaxCallsOfTree })
            .Where(each => each.Item.IsTest == tree.IsTest)
            .OrderBy(each => Math.Abs(each.Index - place))
            .Take(MaxComparedTrees);
        var sample = new List<TopLevelTree>();
        var calls = 0L;
        foreach (var (_, each) in nearest.TakeWhile(_ => calls < MaxComparedCalls))
        {
            sample.Add(each);
            calls += each.CallCount;
        }

        return sample;
    }

    // Initialisation is no part of a hash, or the first test's set-up would differ from all others'.
    private static void HashSubtrees(IWalkable tree, Action<long, long> take)
    {
        const long Odd = unchecked((long)0x9E3779B97F4A7C15);
        var open = new List<(long Id, long Hash, bool Counts)>();
        for (var cursor = tree.Walk(); cursor.MoveNext();)
        {
            CloseTo(cursor.Depth);
            open.Add((cursor.Id, string.GetHashCode(cursor.Heading) * Odd, !cursor.IsInitialization));
        }

        CloseTo(0);

        void CloseTo(int depth)
        {
            while (open.Count > depth)
            {
                var (id, hash, counts) = open[^1];
                open.RemoveAt(open.Count - 1);
                take(id, hash);
                if (open.Count > 0 && counts)
                    open[^1] = open[^1] with { Hash = (long.RotateLeft(open[^1].Hash, 21) ^ hash) * Odd };
            }
        }
    }
}
