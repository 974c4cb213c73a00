namespace DebugTree;

/// <summary>One change of a diff: a subtree that was removed or added, or a node that became another.</summary>
public sealed class TreeChange
{
    private readonly Func<string> _describe;

    internal TreeChange(NodePath? first, NodePath? second, Func<string> describe)
    {
        _describe = describe;
        First = first;
        Second = second;
    }

    /// <summary>The node among the earlier ones; null if it was added.</summary>
    public NodePath? First { get; }

    /// <summary>The node among the later ones; null if it was removed.</summary>
    public NodePath? Second { get; }

    /// <summary>One line, as in <c>+ a/b</c>, <c>- a/c</c> or <c>~ a/port: 80 -&gt; port: 8080</c>.</summary>
    public override string ToString() => _describe();
}
