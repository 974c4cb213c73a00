using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>A tree with a hash for every subtree, so that equal ones are found at a glance, and then confirmed.</summary>
internal sealed class HashedTree
{
    private readonly Regex? _ignore;

    // The result is compared as part of the text, which is where it is after a listing has been read back.
    private readonly string[] _texts;

    public HashedTree(IEnumerable<TreeNode> roots, Regex? ignore)
    {
        Flat = new FlatTree(roots);
        _ignore = ignore;
        _texts = new string[Flat.Count];
        Whole = new long[Flat.Count];
        Below = new long[Flat.Count];
        for (var i = Flat.Count - 1; i >= 0; i--)
        {
            var node = Flat.Nodes[i];
            _texts[i] = Masked(node.Exception is null ? NodeText.Heading(node) : $"{NodeText.Heading(node)}\n{node.Exception.Summary}");
            Whole[i] = Mix(Mix(Below[i], StringComparer.Ordinal.GetHashCode(_texts[i])), node.IsFailed ? 2 : 1);
            if (Flat.Parents[i] is >= 0 and var parent)
                Below[parent] = Mix(Below[parent], Whole[i]);
        }
    }

    public FlatTree Flat { get; }

    public long[] Whole { get; }

    /// <summary>Of a node's children alone; 0 for a leaf.</summary>
    public long[] Below { get; }

    public long LabelHash(int index) => StringComparer.Ordinal.GetHashCode(Masked(Flat.Nodes[index].Label));

    /// <summary>Of the method that a node calls; null if it is no call.</summary>
    public long? MethodHash(int index) => CallLabels.MethodOf(Flat.Nodes[index].Label) is { } method ? StringComparer.Ordinal.GetHashCode(method) : null;

    /// <summary>Of the key that a value is under; null if the node is no value. A leaf <c>name: value</c> from a dump or a listing is one too.</summary>
    public long? KeyHash(int index)
    {
        var node = Flat.Nodes[index];
        if (node.DataKind != DataKind.None)
            return StringComparer.Ordinal.GetHashCode(node.Key ?? "\0item");

        var length = Flat.IsLeaf(index) ? node.Label.IndexOf(": ", StringComparison.Ordinal) : -1;
        return length > 0 ? StringComparer.Ordinal.GetHashCode(node.Label.Substring(0, length)) : null;
    }

    public string Masked(string text) => _ignore?.Replace(text, "\0") ?? text;

    public bool SameNode(int index, HashedTree other, int otherIndex)
    {
        var node = Flat.Nodes[index];
        var otherNode = other.Flat.Nodes[otherIndex];
        if (_texts[index] != other._texts[otherIndex] || node.IsFailed != otherNode.IsFailed)
            return false;

        // A value that is ignored may differ in kind too.
        return !DataNodes.DifferInKind(node, otherNode) || _ignore?.IsMatch(node.Label) == true;
    }

    public bool SameSubtree(int index, HashedTree other, int otherIndex)
    {
        if (Whole[index] != other.Whole[otherIndex])
            return false;

        var shift = otherIndex - index;
        for (var i = index; i < Flat.Ends[index]; i++)
        {
            if (Flat.Ends[i] + shift != other.Flat.Ends[i + shift] || !SameNode(i, other, i + shift))
                return false;
        }

        return true;
    }

    private static long Mix(long hash, long value)
    {
        var mixed = unchecked(((ulong)hash * 31 ^ (ulong)value) * 0x9E3779B97F4A7C15 + 1);
        return (long)(mixed ^ (mixed >> 29));
    }
}
