using System.Collections.ObjectModel;
using DebugTree.Model;

namespace DebugTree;

/// <summary>
/// An immutable node and everything beneath it. <c>with</c> makes a changed copy. Two nodes are equal when their
/// whole subtrees are.
/// </summary>
public sealed record TreeNode
{
    private readonly IReadOnlyList<TreeNode> _children = [];
    private readonly bool _childHasFailure;
    private readonly bool _childHasException;

    /// <summary>Makes a node.</summary>
    /// <param name="label">Its text; null is empty.</param>
    /// <param name="children">Its children, which are copied; null makes a leaf.</param>
    public TreeNode(string? label, IEnumerable<TreeNode>? children = null)
    {
        Label = label ?? "";
        if (children is not null)
            OwnChildren = [.. children];
    }

    /// <summary>The text, as it was given.</summary>
    public string Label { get; init => field = value ?? ""; }

    /// <summary>The children, in order of arrival.</summary>
    public IReadOnlyList<TreeNode> Children
    {
        get => _children;
        init => OwnChildren = value is null ? [] : [.. value];
    }

    /// <summary>A note that stands before the label, as in <c>[122K]  name</c>.</summary>
    public string? Meta { get; init; }

    /// <summary>The text on the edge from the parent.</summary>
    public string? EdgeLabel { get; init; }

    /// <summary>Whether the node only holds the place of a missing child, as in a binary tree.</summary>
    public bool IsPlaceholder { get; init; }

    /// <summary>The text of the value given to <see cref="ScopedBranch.Return"/>.</summary>
    public string? Result { get; init; }

    /// <summary>How long the branch was open; null if it was not timed, or is still open.</summary>
    public TimeSpan? Duration { get; init; }

    /// <summary>For a timed branch that is still open, how long it had been open when this node was made.</summary>
    public TimeSpan? Elapsed { get; init; }

    /// <summary>When the node was added, if that was recorded.</summary>
    public DateTimeOffset? Timestamp { get; init; }

    /// <summary>The managed thread that added the node, if that was recorded.</summary>
    public int? ThreadId { get; init; }

    /// <summary>The severity, for a logged event.</summary>
    public TreeLevel? Level { get; init; }

    /// <summary>Structured values recorded with the node.</summary>
    public IReadOnlyList<KeyValuePair<string, object?>> Properties { get; init => field = value ?? []; } = [];

    /// <summary>The exception that the branch failed with, that was logged with the event, or that the node notes.</summary>
    public ExceptionInfo? Exception { get; init; }

    /// <summary>The distributed trace that the node belongs to.</summary>
    public string? TraceId { get; init; }

    /// <summary>How the node is singled out in a listing.</summary>
    public NodeMarks Marks { get; init; }

    /// <summary>Whether the branch had not been closed yet.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Whether the node restates a branch whose earlier part was already flushed or streamed.</summary>
    public bool IsContinued { get; init; }

    /// <summary>Whether this very node failed: by <see cref="ScopedBranch.Fail"/>, or as an event of level Error or above.</summary>
    public bool IsFailed { get; init; }

    /// <summary>For the line that stands for dropped nodes, how many they were; otherwise 0.</summary>
    public long DroppedCount { get; init; }

    /// <summary>Whether this node or any beneath it failed.</summary>
    public bool HasFailure => IsFailed || _childHasFailure;

    /// <summary>Whether this node or any beneath it has an exception, handled or not.</summary>
    public bool HasException => Exception is not null || _childHasException;

    /// <summary>The part of <see cref="Duration"/> during which no timed child was open. Never negative.</summary>
    public TimeSpan? SelfTime => Run is { } run ? run.SelfTime : SelfTimes.Of(this);

    /// <summary>Set only on the copies that the listing makes to fold repeats.</summary>
    internal FoldedRun? Run { get; init; }

    /// <summary>Takes an array that nobody else has, without copying it.</summary>
    internal TreeNode[] OwnChildren
    {
        init
        {
            (_childHasFailure, _childHasException) = (false, false);
            foreach (var child in value)
            {
                _childHasFailure |= child?.HasFailure ?? throw new ArgumentException("A child is null.", nameof(value));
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

    /// <summary>The label. <see cref="TreeFormat.Render(TreeNode)"/> gives the listing.</summary>
    public override string ToString() => Label;
}
