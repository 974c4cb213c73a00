using DebugTree.Recording;
using DebugTree.Threading;

namespace DebugTree.Agent;

/// <summary>For <c>--max-calls</c>: a branch's tree's counts, and the calls left out right beneath it.</summary>
internal sealed class CallCounter
{
    private readonly TreeCounts _tree;

    // Replaced, never changed, so that it can be read without the lock.
    private volatile LeftOut[] _leftOut = [];

    private CallCounter(TreeCounts tree) => _tree = tree;

    /// <summary>The test at the top of a branch's tree, if it is one.</summary>
    public static RunMethod? TestOf(Branch? branch) => branch is null ? null : Of(branch)._tree.Test;

    /// <summary>For a call that is a top-level node, and so the first of its tree.</summary>
    public static void Start(Branch root, RunMethod method)
    {
        var tree = new TreeCounts { Test = method.IsTest ? method : null };
        tree.Calls[method] = 1;
        root.Data?.CallCounter = new CallCounter(tree);
    }

    public static CallCounter Of(Branch branch) => branch.Data?.CallCounter as CallCounter ?? Make(branch);

    /// <returns>Null if the call is within the limit.</returns>
    public LeftOut? Count(RunMethod method, Branch parent) => Find(method) ?? CountInTree(method, parent);

    private static CallCounter Make(Branch branch)
    {
        var above = branch;
        while (above.Data?.CallCounter is null && above.Parent is { } parent)
            above = parent;

        var tree = Attach(above, tree: null)._tree;
        return Attach(branch, tree);
    }

    // A branch that stands for a cut part of a chain has no data.
    private static CallCounter Attach(Branch branch, TreeCounts? tree)
    {
        using var _ = new UninterruptibleLock(branch);
        branch.Data ??= new NodeData();
        var data = branch.Data;
        data.CallCounter ??= new CallCounter(tree ?? new TreeCounts());
        return (CallCounter)data.CallCounter;
    }

    private LeftOut? Find(RunMethod method)
    {
        foreach (var each in _leftOut)
        {
            if (each.Method == method)
                return each;
        }

        return null;
    }

    private LeftOut? CountInTree(RunMethod method, Branch parent)
    {
        using var _ = new UninterruptibleLock(_tree);
        var count = _tree.Calls.GetValueOrDefault(method);
        if (count < Limits.MaxCalls)
        {
            _tree.Calls[method] = count + 1;
            return null;
        }

        if (Find(method) is { } known)
            return known;

        var leftOut = new LeftOut(method, parent);
        _leftOut = [.. _leftOut, leftOut];
        return leftOut;
    }

    /// <summary>What all the branches of one tree share.</summary>
    private sealed class TreeCounts
    {
        public Dictionary<RunMethod, int> Calls { get; } = [];

        public RunMethod? Test { get; init; }
    }
}
