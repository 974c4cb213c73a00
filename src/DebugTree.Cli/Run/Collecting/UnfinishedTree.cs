using System.Diagnostics;
using System.Globalization;
using DebugTree.Run;

namespace DebugTree.Cli;

/// <summary>The parts of one top-level tree that have come so far.</summary>
internal sealed class UnfinishedTree
{
    private static readonly TreeNode Stopped = new("(the process was stopped here)") { IsFailed = true };

    // A parent comes before its children, and the root first.
    private readonly List<Draft> _drafts = [];
    private readonly Dictionary<BranchKey, Draft> _branches = [];
    private int _openCount;
    private long? _grewAt;

    public int NodeCount => _drafts.Count;

    /// <summary>Whether it does more than state again what has been written.</summary>
    public bool HasNews { get; private set; }

    /// <summary>A method that returns a task can end before what it started. A request, which has properties, has ended with its response.</summary>
    public bool IsFinished => _openCount == 0 || _drafts[0].Node is { IsOpen: false, Properties.Count: > 0 };

    /// <summary>True once for each silence.</summary>
    public bool HasGoneQuiet(TimeSpan time)
    {
        if (_grewAt is not { } moment || Stopwatch.GetElapsedTime(moment) < time)
            return false;

        _grewAt = null;
        return true;
    }

    public void Add(TreeNode part)
    {
        var pending = new Stack<(TreeNode Node, Draft? Parent)>([(part, null)]);
        while (pending.TryPop(out var next))
        {
            var draft = Place(next.Node, next.Parent);
            for (var i = next.Node.Children.Count - 1; i >= 0; i--)
                pending.Push((next.Node.Children[i], draft));
        }
    }

    public TreeNode Build(bool wasStopped)
    {
        var stoppedIn = wasStopped ? _drafts.FindLast(static draft => draft.Node.IsOpen) : null;
        var built = new TreeNode?[_drafts.Count];
        for (var i = _drafts.Count - 1; i >= 0; i--)
        {
            var draft = _drafts[i];
            var children = (draft.Children ?? []).Select(child => built[child]).OfType<TreeNode>();
            built[i] = Finished(draft.Node, draft == stoppedIn ? children.Append(Stopped) : children);
        }

        return built[0]!;
    }

    /// <returns>Null for a count of no calls, which one that failed and was shown has left behind.</returns>
    private static TreeNode? Finished(TreeNode node, IEnumerable<TreeNode> children)
    {
        if (node.Properties is not [{ Key: RunProtocol.LeftOutProperty }])
            return node with { Children = [.. children], Elapsed = node.IsOpen ? DateTimeOffset.UtcNow - node.Timestamp : null };
        if (!long.TryParse(node.Result, CultureInfo.InvariantCulture, out var count))
            return new TreeNode($"(calls of {node.Label} left out)");

        var calls = count == 1 ? "1 call" : string.Create(CultureInfo.InvariantCulture, $"{count:N0} calls");
        return count == 0 ? null : new TreeNode($"({calls} of {node.Label} left out)") { DroppedCount = count };
    }

    /// <returns>Where the node's children go.</returns>
    private Draft? Place(TreeNode node, Draft? parent)
    {
        if (node.IsContinued && _branches.TryGetValue(BranchKey.Of(node), out var known))
        {
            Update(known, node);
            return known;
        }

        // The lines that say "ended", or stand for levels that are not stated again, are the only ones with no time.
        var isFiller = node is { Timestamp: null, DroppedCount: 0 };
        if (isFiller && parent is { Node.IsContinued: false })
            return parent;

        return Append(node, parent);
    }

    private void Update(Draft draft, TreeNode later)
    {
        var earlier = draft.Node;
        if (earlier.IsOpen && !later.IsOpen)
            _openCount--;

        draft.Node = earlier with
        {
            IsOpen = earlier.IsOpen && later.IsOpen,
            IsFailed = earlier.IsFailed || later.IsFailed,
            Result = later.Result ?? earlier.Result,
            Duration = later.Duration ?? earlier.Duration,
            Exception = later.Exception ?? earlier.Exception,
        };
    }

    private Draft Append(TreeNode node, Draft? parent)
    {
        var draft = new Draft { Node = node };
        if (parent is not null)
        {
            parent.Children ??= [];
            parent.Children.Add(_drafts.Count);
        }

        _drafts.Add(draft);

        if (node.IsOpen || node.Duration is not null)
            _branches[BranchKey.Of(node)] = draft;
        if (node.IsOpen)
            _openCount++;
        if (!node.IsContinued && node.Timestamp is not null)
        {
            HasNews = true;
            _grewAt = Stopwatch.GetTimestamp();
        }

        return draft;
    }

    private sealed class Draft
    {
        /// <summary>Its own children are only those of the part that it first came in.</summary>
        public required TreeNode Node { get; set; }

        public List<int>? Children { get; set; }
    }
}
