namespace DebugTree.Analysis;

/// <summary>
/// Passes over one tree in listing order. Making a node costs several times as much as moving to it, so a query reads
/// the other members where it can.
/// </summary>
internal abstract class NodeCursor
{
    /// <summary>0 for the top-level node.</summary>
    public int Depth { get; protected set; }

    /// <summary>What <see cref="NodeText.Heading"/> gives. It is valid until the cursor moves.</summary>
    public virtual ReadOnlySpan<char> Heading => NodeText.Heading(ToNode());

    /// <summary>The <c>Orders.Load</c> of a call; null for any other node.</summary>
    public virtual string? Method => CallLabels.MethodOf(ToNode().Label);

    /// <summary>0 if it has none.</summary>
    public virtual long Id => ToNode().RecordedId;

    /// <summary>Whether it is a call that a static constructor has made.</summary>
    public virtual bool IsInitialization => false;

    public virtual ExceptionInfo? Exception => ToNode().Exception;

    public virtual bool IsFailed => ToNode().IsFailed;

    public virtual bool IsPlaceholder => ToNode().IsPlaceholder;

    public virtual DateTimeOffset? Timestamp => ToNode().Timestamp;

    public virtual TimeSpan? Duration => ToNode().Duration;

    public virtual TimeSpan? Elapsed => ToNode().Elapsed;

    public virtual TreeLevel? Level => ToNode().Level;

    /// <summary>It is valid until the cursor moves, or <see cref="Heading"/> is read.</summary>
    public virtual ReadOnlySpan<char> Label => ToNode().Label;

    public abstract bool MoveNext();

    /// <summary>The current node, without its children.</summary>
    public abstract TreeNode ToNode();

    /// <summary>Remembers the current node cheaply, for a query that may want it after the cursor has moved.</summary>
    public virtual NodeBookmark Bookmark() => new(0, ToNode());

    public virtual TreeNode ToNode(NodeBookmark bookmark) => bookmark.Node!;
}

/// <summary>A node that a cursor has passed. Only that cursor can read it.</summary>
internal readonly record struct NodeBookmark(int Index, TreeNode? Node);
