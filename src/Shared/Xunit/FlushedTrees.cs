namespace DebugTree.Adapters;

/// <summary>Keeps what the code under test has flushed or streamed, so that the test's report still has it.</summary>
internal sealed class FlushedTrees(TreeBuilder builder)
{
    private readonly Queue<(TreeNode Root, long Size)> _roots = new();
    private long _size;
    private long _dropped;

    public void Add(IReadOnlyList<TreeNode> roots)
    {
        lock (_roots)
        {
            foreach (var root in roots)
            {
                var size = SizeOf(root);
                _roots.Enqueue((root, size));
                _size += size;
            }

            // A test that flushes in a loop must hold no more than one that does not.
            while (_size > builder.MaxNodes && _roots.Count > 1)
            {
                var (_, size) = _roots.Dequeue();
                _size -= size;
                _dropped += size;
            }
        }
    }

    public List<TreeNode> ToList()
    {
        lock (_roots)
        {
            var roots = _roots.Select(static kept => kept.Root).ToList();
            if (_dropped > 0)
                roots.Insert(0, new TreeNode($"({_dropped} flushed nodes dropped)") { DroppedCount = _dropped });
            return roots;
        }
    }

    private static long SizeOf(TreeNode root) => root.Walk().LongCount();
}
