using DebugTree.Recording;

namespace DebugTree.Model;

/// <summary>Reads a store's entries as nodes.</summary>
/// <param name="Store">The store; null for an empty tree. The reader owns it, or holds the store's lock.</param>
/// <param name="Now">The time of reading, from which open branches' ages are worked out; zero if unknown.</param>
/// <param name="Only">The one top-level entry to read, or <see cref="NodeStore.Top"/> for all.</param>
internal readonly record struct StoreReader(NodeStore? Store, long Now, int Only = NodeStore.Top)
{
    public IReadOnlyList<TreeNode> ToNodes()
    {
        if (Store is null)
            return [];

        var subtree = Subtree(Only);
        return Only == NodeStore.Top ? subtree.Children : [subtree];
    }

    /// <summary>An entry and all beneath it.</summary>
    public TreeNode Subtree(int root)
    {
        var store = Store!;
        if (store[root].LastChild == NodeStore.Top)
            return Node(root, []);

        // Finished nodes stay in `done` until their parent is finished. `starts` has each parent's first index in it.
        var done = new List<TreeNode>();
        var starts = new Stack<int>();
        var index = root;
        while (true)
        {
            while (store[index].LastChild != NodeStore.Top)
            {
                starts.Push(done.Count);
                index = store.FirstChild(index);
            }

            done.Add(Node(index, []));
            while (index == store[store[index].Parent].LastChild)
            {
                index = store[index].Parent;
                var start = starts.Pop();
                var children = new TreeNode[done.Count - start];
                done.CopyTo(start, children, 0, children.Length);
                done.RemoveRange(start, children.Length);
                done.Add(SharedLines.Join(store, index, Node(index, children)));
                if (index == root)
                    return done[0];
            }

            index = store[index].Next;
        }
    }

    public TreeNode Node(int index, TreeNode[] children)
    {
        var store = Store!;
        ref var entry = ref store[index];
        var fields = store.FieldsOf(index) ?? OptionalFields.None;
        var timing = store.TimingOf(index);
        var isOpen = entry.Is(EntryState.Open);

        var propertyCount = store.PropertyCountOf(index);
        var properties = propertyCount > 0 ? new KeyValuePair<string, object?>[propertyCount] : [];
        for (var i = 0; i < properties.Length; i++)
            properties[i] = store.PropertyOf(index, i).Unpack();

        var label = index == NodeStore.Top ? "" : store.Label(index).Span.ToString();
        var result = store.HasResult(index) ? store.ResultOf(index).ToString() : null;
        return new TreeNode(label)
        {
            RecordedId = index == NodeStore.Top ? 0 : store.IdOf(index),
            OwnChildren = children,
            IsOpen = isOpen,
            IsContinued = entry.Is(EntryState.Continued),
            IsFailed = fields.IsFailed || entry.Level >= TreeLevel.Error,
            Result = result,
            Level = entry.Level,
            Properties = properties,
            Exception = fields.Exception,
            TraceId = fields.TraceId,
            Source = fields.Source,
            CallerLine = fields.CallerLine,
            ReturnLine = fields.ReturnLine,
            Marks = entry.Level is null ? fields.Marks | LaterLines.MarksOf(label, result) : fields.Marks,
            DroppedCount = fields.DroppedCount,
            Timestamp = TimeOf(timing.Start),
            ThreadId = timing.ThreadId == 0 ? null : timing.ThreadId,
            Duration = isOpen ? null : Between(timing, timing.End),
            Elapsed = isOpen ? Between(timing, Now) : null,
        };
    }

    public static DateTimeOffset? TimeOf(long ticks) => ticks == 0 ? null : new DateTimeOffset(ticks, TimeSpan.Zero);

    public static TimeSpan? Between(in Timing timing, long end) =>
        timing.IsTimed && end != 0 ? TimeSpan.FromTicks(Math.Max(0, end - timing.Start)) : null;
}
