namespace DebugTree.Recording;

/// <summary>
/// A branch as flows and handles know it: enough to find its entry, or to restate it after a flush. It refers to
/// no store. One is allocated for every branch, so its fields are packed into 64 bytes.
/// </summary>
internal sealed class Branch(Step? outer) : Step(outer, (outer?.Depth ?? 0) + 1)
{
    private char[]? _labelChunk;
    private ushort _labelStart;
    private ushort _labelLength;

    public Branch? Parent => Outer?.Target;

    public long Id { get; set; }

    public NodeData? Data { get; set; }

    /// <summary>Also true from the start for an Enter into a branch that somebody else has open, and will close.</summary>
    public bool IsClosed { get; set; }

    /// <summary>True until something is recorded under a branch that is hidden while empty.</summary>
    public bool IsHidden { get; set; }

    /// <summary>Set on a root that a stream wrote because it was open too long: all that follows in it is kept.</summary>
    public bool IsOverdue { get; set; }

    public StoredText Label
    {
        get => new(_labelChunk!, _labelStart, _labelLength);
        set => (_labelChunk, _labelStart, _labelLength) = (value.Chunk, value.Start, value.Length);
    }

    public Branch Root
    {
        get
        {
            var root = this;
            while (root.Parent is { } parent)
                root = parent;
            return root;
        }
    }

    public bool IsAtOrBeneath(Branch other)
    {
        var branch = this;
        while (branch.Depth > other.Depth)
            branch = branch.Parent!;
        return branch.Id == other.Id;
    }
}
