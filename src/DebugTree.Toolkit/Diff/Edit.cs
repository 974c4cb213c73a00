namespace DebugTree.Toolkit;

/// <summary>One step of a diff: a node of the first tree, of the second, or one of each.</summary>
/// <param name="A">The node's index in the first tree, unless it was added.</param>
/// <param name="B">The node's index in the second tree, unless it was removed.</param>
internal sealed record Edit(EditKind Kind, int A, int B)
{
    /// <summary>The edits among the children, for a matched pair whose subtrees differ.</summary>
    public List<Edit>? Children { get; set; }

    /// <summary>For an unchanged subtree, the nodes of the unchanged siblings after it that have no edit.</summary>
    public int AbsorbedNodes { get; set; }

    /// <summary>This edit and all beneath it, in listing order. Each is given before its children are read.</summary>
    public IEnumerable<Edit> Flatten(Func<Edit, IEnumerable<Edit>?> childrenOf)
    {
        var pending = new Stack<Edit>([this]);
        while (pending.Count > 0)
        {
            var edit = pending.Pop();
            yield return edit;
            foreach (var child in childrenOf(edit)?.Reverse() ?? [])
                pending.Push(child);
        }
    }

    /// <summary>Whether it only adds or removes a placeholder, which follows from some real change.</summary>
    public bool IsOfPlaceholder(HashedTree first, HashedTree second) => Kind switch
    {
        EditKind.Removed => first.NodeAt(A).IsPlaceholder,
        EditKind.Added => second.NodeAt(B).IsPlaceholder,
        _ => false,
    };
}
