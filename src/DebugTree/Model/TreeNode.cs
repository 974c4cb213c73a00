using System.Collections.ObjectModel;
using DebugTree.Model;

namespace DebugTree;

/// <summary>
/// An immutable node and everything beneath it. <c>with</c> makes a changed copy. Two nodes are equal when their
/// whole subtrees are. Keys, values and their kinds count only as far as the labels show them.
/// </summary>
public sealed record TreeNode
{
    private readonly IReadOnlyList<TreeNode> _children = [];
    private readonly bool _childHasFailure;
    private readonly bool _childHasException;
    private OptionalNodeFields? _fields;

    /// <summary>Makes a node.</summary>
    /// <param name="label">Its text; null is empty.</param>
    /// <param name="children">Its children, which are copied; null makes a leaf.</param>
    public TreeNode(string? label, IEnumerable<TreeNode>? children = null)
    {
        Label = label ?? "";
        if (children is not null)
            OwnChildren = children is ICollection<TreeNode> { Count: 0 } ? [] : [.. children];
    }

    // The copy constructor of `with`. The optional fields are copied, since the setters change them in place.
    private TreeNode(TreeNode original)
    {
        Label = original.Label;
        RecordedId = original.RecordedId;
        Level = original.Level;
        Marks = original.Marks;
        IsPlaceholder = original.IsPlaceholder;
        IsOpen = original.IsOpen;
        IsContinued = original.IsContinued;
        IsFailed = original.IsFailed;
        _children = original._children;
        _childHasFailure = original._childHasFailure;
        _childHasException = original._childHasException;
        _fields = original._fields?.Copy();
    }

    /// <summary>The text, as it was given.</summary>
    public string Label
    {
        get;
        init
        {
            // A label that masks a value must not leave it behind.
            if (_fields is not null && field != value)
            {
                _fields.DataValue = null;
                _fields.Call = null;
            }

            field = value ?? "";
        }
    }

    /// <summary>For a node from data, the <c>port</c> of <c>port: 80</c>. A new label clears it.</summary>
    public string? Key { get => DataValue.Key; init => DataValue = DataValue with { Key = value }; }

    /// <summary>For a scalar from data, the <c>80</c> of <c>port: 80</c>. A new label clears it.</summary>
    public string? Value { get => DataValue.Value; init => DataValue = DataValue with { Value = value }; }

    /// <summary>For a node from data, tells <c>80</c> from <c>"80"</c>. A new label clears it.</summary>
    public DataKind DataKind { get => DataValue.Kind; init => DataValue = DataValue with { Kind = value }; }

    /// <summary>The children, in order of arrival.</summary>
    public IReadOnlyList<TreeNode> Children
    {
        get => _children;
        init => OwnChildren = value is null ? [] : [.. value];
    }

    /// <summary>A note that stands before the label, as in <c>[122K]  name</c>.</summary>
    public string? Meta { get => _fields?.Meta; init => FieldsFor(value is not null)?.Meta = value; }

    /// <summary>The text on the edge from the parent.</summary>
    public string? EdgeLabel { get => _fields?.EdgeLabel; init => FieldsFor(value is not null)?.EdgeLabel = value; }

    /// <summary>Whether the node only holds the place of a missing child, as in a binary tree.</summary>
    public bool IsPlaceholder { get; init; }

    /// <summary>The text of the value given to <see cref="ScopedBranch.Return"/>.</summary>
    public string? Result { get => _fields?.Result; init => FieldsFor(value is not null)?.Result = value; }

    /// <summary>How long the branch was open; null if it was not timed, or is still open.</summary>
    public TimeSpan? Duration { get => _fields?.Duration; init => FieldsFor(value is not null)?.Duration = value; }

    /// <summary>For a timed branch that is still open, how long it had been open when this node was made.</summary>
    public TimeSpan? Elapsed { get => _fields?.Elapsed; init => FieldsFor(value is not null)?.Elapsed = value; }

    /// <summary>When the node was added, if that was recorded.</summary>
    public DateTimeOffset? Timestamp
    {
        get => _fields?.Timestamp;
        init => FieldsFor(value is not null)?.Timestamp = value;
    }

    /// <summary>The managed thread that added the node, if that was recorded.</summary>
    public int? ThreadId { get => _fields?.ThreadId; init => FieldsFor(value is not null)?.ThreadId = value; }

    /// <summary>The severity, for a logged event.</summary>
    public TreeLevel? Level { get; init; }

    /// <summary>Structured values recorded with the node.</summary>
    public IReadOnlyList<KeyValuePair<string, object?>> Properties
    {
        get => _fields?.Properties ?? [];
        init => FieldsFor(value is { Count: > 0 })?.Properties = value;
    }

    /// <summary>The exception of a failed branch, of a logged event, or of a <c>threw</c> line.</summary>
    public ExceptionInfo? Exception
    {
        get => _fields?.Exception;
        init => FieldsFor(value is not null)?.Exception = value;
    }

    /// <summary>The distributed trace that the node belongs to.</summary>
    public string? TraceId { get => _fields?.TraceId; init => FieldsFor(value is not null)?.TraceId = value; }

    /// <summary>For a traced call, where its method is, if the program has symbols.</summary>
    public SourceLocation? Source { get => _fields?.Source; init => FieldsFor(value is not null)?.Source = value; }

    /// <summary>For a traced call, the line of its caller that made it; 0 if that is not known.</summary>
    public int CallerLine { get => _fields?.CallerLine ?? 0; init => FieldsFor(value != 0)?.CallerLine = value; }

    /// <summary>For a traced call of a method with several returns, the line of the one it took; otherwise 0.</summary>
    public int ReturnLine { get => _fields?.ReturnLine ?? 0; init => FieldsFor(value != 0)?.ReturnLine = value; }

    /// <summary>How the node is singled out in a listing.</summary>
    public NodeMarks Marks { get; init; }

    /// <summary>Whether the branch had not been closed yet.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Whether the node restates a branch whose earlier part was already flushed or streamed.</summary>
    public bool IsContinued { get; init; }

    /// <summary>Whether this node itself failed: by an exception, a call of Fail, or an error's level.</summary>
    public bool IsFailed { get; init; }

    /// <summary>For the line that stands for dropped nodes, how many they were; otherwise 0.</summary>
    public long DroppedCount { get => _fields?.DroppedCount ?? 0; init => FieldsFor(value != 0)?.DroppedCount = value; }

    /// <summary>Whether this node or any beneath it failed.</summary>
    public bool HasFailure => IsFailed || _childHasFailure;

    /// <summary>Whether this node or any beneath it has an exception, handled or not.</summary>
    public bool HasException => Exception is not null || _childHasException;

    /// <summary>The part of <see cref="Duration"/> during which no timed child was open. Never negative.</summary>
    /// <remarks>It is computed from the children, unless it is set, as for a node that sums calls.</remarks>
    public TimeSpan? SelfTime
    {
        get => Run is { } run ? run.SelfTime : TimeCover.SelfTimeOf(this);
        init => Run = value is null ? null : new FoldedRun(Run?.Count ?? 1, value);
    }

    /// <summary>Its id in its builder or its recording, which its continuations share; otherwise 0.</summary>
    internal long RecordedId { get; init; }

    /// <summary>Set for a call from a recording. A new label clears it.</summary>
    internal CallInfo? Call { get => _fields?.Call; init => FieldsFor(value is not null)?.Call = value; }

    /// <summary>
    /// Whether the label is all that a listing shows of the node, unless it has colour, times of day, threads, traces
    /// or sources.
    /// </summary>
    internal bool IsBare =>
        _fields is null or ({ Meta: null, EdgeLabel: null, Result: null, Exception: null, Run: null }
            and { Duration: null, Elapsed: null })
        && this is { Marks: NodeMarks.None, IsPlaceholder: false, IsOpen: false, IsContinued: false, IsFailed: false };

    /// <summary>Set on the copies that the listing makes to fold repeats, and with a self time.</summary>
    internal FoldedRun? Run { get => _fields?.Run; init => FieldsFor(value is not null)?.Run = value; }

    private DataValue DataValue
    {
        get => _fields?.DataValue ?? DataValue.None;
        init => FieldsFor(value != DataValue.None)?.DataValue = value;
    }

    /// <summary>Takes an array that nobody else has, without copying it.</summary>
    internal TreeNode[] OwnChildren
    {
        init
        {
            _childHasFailure = false;
            _childHasException = false;
            foreach (var child in value)
            {
                if (child is null)
                    throw new ArgumentException("A child is null.", nameof(value));

                _childHasFailure |= child.HasFailure;
                _childHasException |= child.HasException;
            }

            _children = value.Length == 0 ? [] : new ReadOnlyCollection<TreeNode>(value);
        }
    }

    /// <summary>Compares two subtrees, however deep.</summary>
    /// <param name="other">The node to compare with.</param>
    public bool Equals(TreeNode? other) => other is not null && NodeEquality.AreEqual(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => (Label, Result, Children.Count).GetHashCode();

    /// <summary>
    /// The label. <see cref="TreePrinting.Print(TreeNode, TreeFormat)"/> prints the listing, and
    /// <see cref="TreeFormat.Render(TreeNode)"/> gives it.
    /// </summary>
    public override string ToString() => Label;

    /// <summary>The optional fields for a setter. Null if there are none yet and the value is the default.</summary>
    private OptionalNodeFields? FieldsFor(bool isNeeded)
    {
        if (isNeeded)
            _fields ??= new OptionalNodeFields();
        return _fields;
    }
}
