namespace DebugTree.Recording;

/// <summary>
/// A branch as flows and handles know it: enough to find its entry, or to restate it after a flush. It refers to
/// no store. One is allocated for every branch, so its fields are packed into 80 bytes.
/// </summary>
internal sealed class Branch : ScopeFrame
{
    private char[]? _labelChunk;
    private ushort _labelStart;
    private ushort _labelLength;

    // Its NodeData, or else the Extras that it shares with the other calls of its method.
    private object? _data;

    public Branch(ScopeFrame? outer)
        : base(outer, (outer?.Depth ?? 0) + 1)
    {
    }

    private Branch(Branch? above, int depth)
        : base(above, depth)
    {
    }

    public Branch? Parent => Outer?.Target;

    public long Id { get; set; }

    public NodeData? Data
    {
        get => _data as NodeData;
        set
        {
            value?.Fields ??= _data as OptionalFields;
            _data = value;
        }
    }

    /// <summary>Setting it spares a traced call a <see cref="NodeData"/> of its own.</summary>
    public OptionalFields? Fields
    {
        get => _data as OptionalFields ?? Data?.Fields;
        set => _data = value;
    }

    /// <summary>Also true from the start if Enter has entered a branch that another handle will close.</summary>
    public bool IsClosed { get; set; }

    /// <summary>True until something is recorded under a branch that is hidden while empty.</summary>
    public bool IsHidden { get; set; }

    /// <summary>Whether Fail was called, which an exception that then leaves the branch does not override.</summary>
    public bool HasExplicitFailure { get; set; }

    /// <summary>Whether it stands for the levels from its parent's down to its own, and has no label.</summary>
    public bool IsGap { get; private init; }

    public override bool IsOver => IsClosed;

    /// <summary>The flow's context just before it entered. It is cleared when the branch closes.</summary>
    public ExecutionContext? ContextBefore { get; set; }

    /// <summary>The context just after. While the flow still has it, restoring the first leaves the branch.</summary>
    public ExecutionContext? ContextInside { get; set; }

    public StoredText Label
    {
        get => new(_labelChunk!, _labelStart, _labelLength);
        set
        {
            _labelChunk = value.Chunk;
            _labelStart = value.Start;
            _labelLength = value.Length;
        }
    }

    public static Branch Gap(Branch? above, int depth, long id) =>
        new(above, depth) { Id = id, IsGap = true, IsClosed = true };

    /// <summary>Changes what the branch itself knows, and no entry.</summary>
    public void SetLabel(ReadOnlySpan<char> label, NodeData? properties)
    {
        Label = StoredText.Copy(label);
        if (properties is null)
            return;

        Data ??= new NodeData();
        Data.TakePropertiesOf(properties);
    }

    public void ForgetContexts()
    {
        ContextBefore = null;
        ContextInside = null;
    }

    public bool IsAtOrBeneath(Branch other)
    {
        var branch = this;
        while (branch?.Depth > other.Depth)
            branch = branch.Parent;
        return branch?.Id == other.Id;
    }
}
