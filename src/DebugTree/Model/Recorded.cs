using DebugTree.Recording;

namespace DebugTree.Model;

/// <summary>Reads a store's entries as nodes.</summary>
/// <param name="Store">The store; null for an empty tree. The reader owns it, or holds the recorder's lock.</param>
/// <param name="Now">The time of reading, from which open branches' ages are worked out; zero if unknown.</param>
internal readonly record struct Recorded(NodeStore? Store, long Now)
{
    public IReadOnlyList<TreeNode> ToNodes() => Store is null ? [] : Subtree(NodeStore.Top).Children;

    /// <summary>An entry and all beneath it.</summary>
    public TreeNode Subtree(int root)
    {
        var store = Store!;
        if (store[root].LastChild == NodeStore.Top)
            return Node(root, []);

        // Finished nodes wait in `done` until their parent is finished; `starts` says where each parent's begin.
        var done = new List<TreeNode>();
        var starts = new Stack<int>();
        var index = root;
        while (true)
        {
            for (; store[index].LastChild != NodeStore.Top; index = store.FirstChild(index))
                starts.Push(done.Count);

            done.Add(Node(index, []));
            while (index == store[store[index].Parent].LastChild)
            {
                index = store[index].Parent;
                var start = starts.Pop();
                var children = new TreeNode[done.Count - start];
                done.CopyTo(start, children, 0, children.Length);
                done.RemoveRange(start, children.Length);
                done.Add(Node(index, children));
                if (index == root)
                    return done[0];
            }

            index = store[index].Next;
        }
    }

    public TreeNode Node(int index, TreeNode[] children)
    {
        var store = Store!;
        var label = index == NodeStore.Top ? "" : store.Label(index).Span.ToString();
        return Node(label, store[index].State, store.ExtrasOf(index) ?? Extras.None, store.TimingOf(index), children);
    }

    public TreeNode Node(string label, EntryState state, Extras extras, in Timing timing, TreeNode[] children)
    {
        var isOpen = (state & EntryState.Open) != 0;
        return new TreeNode(label)
        {
            OwnChildren = children,
            IsOpen = isOpen,
            IsContinued = (state & EntryState.Continued) != 0,
            IsFailed = extras.IsFailed,
            Result = extras.Result,
            Level = extras.Level,
            Properties = extras.Properties ?? [],
            Exception = extras.Exception,
            TraceId = extras.TraceId,
            Marks = extras.Marks,
            DroppedCount = extras.DroppedCount,
            Timestamp = timing.Start == 0 ? null : new DateTimeOffset(timing.Start, TimeSpan.Zero),
            ThreadId = timing.Start == 0 ? null : timing.ThreadId,
            Duration = isOpen ? null : Between(timing, timing.End),
            Elapsed = isOpen ? Between(timing, Now) : null,
        };
    }

    private static TimeSpan? Between(in Timing timing, long end) =>
        timing.IsTimed && end != 0 ? TimeSpan.FromTicks(Math.Max(0, end - timing.Start)) : null;
}
