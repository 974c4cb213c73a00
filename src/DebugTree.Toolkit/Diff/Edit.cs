namespace DebugTree.Toolkit;

/// <summary>One step of a diff: a node of the first tree, of the second, or one of each.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="A">The node's index in the first tree, unless it was added.</param>
/// <param name="B">The node's index in the second tree, unless it was removed.</param>
internal sealed record Edit(EditKind Kind, int A, int B)
{
    /// <summary>For a pair that had to be looked into, the steps among its children.</summary>
    public List<Edit>? Children { get; set; }

    /// <summary>Whether it only adds or removes a placeholder, which follows from some real change.</summary>
    public bool IsOfPlaceholder(FlatTree first, FlatTree second) => Kind switch
    {
        EditKind.Removed => first.Nodes[A].IsPlaceholder,
        EditKind.Added => second.Nodes[B].IsPlaceholder,
        _ => false,
    };
}
