namespace DebugTree.Toolkit;

/// <summary>What <see cref="NodePath.Address"/> gives, for the changed nodes of a tree of any size.</summary>
internal sealed class ChangeAddresses
{
    // For each changed node and its ancestors, how many siblings up to it have its label.
    private readonly Dictionary<int, int> _occurrences = [];

    public ChangeAddresses(HashedTree tree, IEnumerable<int> changed)
    {
        Tree = tree;
        var steps = new HashSet<int>();
        foreach (var index in changed)
        {
            var step = index;
            while (step >= 0 && steps.Add(step))
                step = tree[step].Parent;
        }

        foreach (var siblings in steps.GroupBy(step => tree[step].Parent))
            CountOccurrences(siblings.Key, [.. siblings]);
    }

    public HashedTree Tree { get; }

    /// <param name="shownLabel">The last step, if a diff shows the node with another label than its own.</param>
    public string Of(int index, string shownLabel)
    {
        var isOwnLabel = shownLabel == Tree.NodeAt(index).Label;
        List<string> steps = [Addresses.Write(shownLabel, isOwnLabel ? _occurrences[index] : 1)];
        for (var step = Tree[index].Parent; step >= 0; step = Tree[step].Parent)
            steps.Add(Addresses.Write(Tree.NodeAt(step).Label, _occurrences[step]));
        steps.Reverse();
        return string.Join("/", steps);
    }

    private void CountOccurrences(int parent, HashSet<int> wanted)
    {
        // Only the wanted labels are counted, since a node may have millions of children.
        var counts = wanted.Select(index => Hashes.Of(Tree.NodeAt(index).Label)).Distinct()
            .ToDictionary(static label => label, static _ => 0);
        foreach (var sibling in Tree.Siblings(parent + 1, end: wanted.Max() + 1))
        {
            var node = Tree.NodeAt(sibling);
            var label = Hashes.Of(node.Label);
            if (!counts.TryGetValue(label, out var earlier))
                continue;

            counts[label] = node.IsPlaceholder ? earlier : earlier + 1;
            if (wanted.Contains(sibling))
                _occurrences[sibling] = earlier + 1;
        }
    }
}
