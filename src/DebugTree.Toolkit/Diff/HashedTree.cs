using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>A tree with a hash of every subtree, so that most comparisons of subtrees take constant time.</summary>
internal sealed class HashedTree
{
    private readonly Regex? _ignore;

    // The result is compared as part of the text, which is where it is after a listing has been read back.
    private readonly string[] _texts;

    private HashedTree(FlatTree tree, Regex? ignore, bool withData)
    {
        Flat = tree;
        _ignore = ignore;
        _texts = new string[Flat.Count];
        Whole = new long[Flat.Count];
        Below = new long[Flat.Count];
        for (var i = Flat.Count - 1; i >= 0; i--)
        {
            var node = Flat.Nodes[i];
            var heading = NodeText.Heading(node);
            _texts[i] = Masked(node.Exception is null ? heading : $"{heading}\n{node.Exception.Summary}");
            Whole[i] = Mix(Mix(Below[i], HashOf(_texts[i])), node.IsFailed ? 2 : 1);
            if (withData && HasComparedData(node))
                Whole[i] = Mix(Whole[i], (node.DataKind, node.Value).GetHashCode());
            if (Flat.Parents[i] is >= 0 and var parent)
                Below[parent] = Mix(Below[parent], Whole[i]);
        }
    }

    public FlatTree Flat { get; }

    public long[] Whole { get; }

    /// <summary>Of a node's children alone; 0 for a leaf.</summary>
    public long[] Below { get; }

    /// <summary>Hashes two lists of trees. Data kinds count only if both have them, which a listing does not.</summary>
    public static (HashedTree First, HashedTree Second) Pair(
        IEnumerable<TreeNode> first, IEnumerable<TreeNode> second, Regex? ignore)
    {
        static bool HasData(FlatTree tree) => tree.Nodes.Exists(static node => node.DataKind != DataKind.None);

        var a = new FlatTree(first);
        var b = new FlatTree(second);
        var withData = HasData(a) && HasData(b);
        return (new HashedTree(a, ignore, withData), new HashedTree(b, ignore, withData));
    }

    public long LabelHash(int index) => HashOf(Masked(Flat.Nodes[index].Label));

    /// <summary>Of the method that a node calls; null if it is no call.</summary>
    public long? MethodHash(int index) =>
        CallLabels.MethodOf(Flat.Nodes[index].Label) is { } method ? HashOf(method) : null;

    /// <summary>A value's key, or the name in a <c>name: value</c> leaf. Null for any other node.</summary>
    public string? KeyOf(int index)
    {
        var node = Flat.Nodes[index];
        if (DataNodes.KeyOrName(node) is { } key)
            return Masked(key);
        return node.DataKind == DataKind.None ? null : "\0item";
    }

    public long? KeyHash(int index) => KeyOf(index) is { } key ? HashOf(key) : null;

    public string Masked(string text) => _ignore?.Replace(text, "\0") ?? text;

    public bool SameNode(int index, HashedTree other, int otherIndex)
    {
        var node = Flat.Nodes[index];
        var otherNode = other.Flat.Nodes[otherIndex];
        if (_texts[index] != other._texts[otherIndex] || node.IsFailed != otherNode.IsFailed)
            return false;
        if (!HasComparedData(node) || !HasComparedData(otherNode))
            return true;
        return node.DataKind == otherNode.DataKind && node.Value == otherNode.Value;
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

    private static int HashOf(string text) => StringComparer.Ordinal.GetHashCode(text);

    private static long Mix(long hash, long value)
    {
        var mixed = unchecked(((ulong)hash * 31 ^ (ulong)value) * 0x9E3779B97F4A7C15 + 1);
        return (long)(mixed ^ (mixed >> 29));
    }

    // A value that is ignored may differ in kind too.
    private bool HasComparedData(TreeNode node)
    {
        if (node.DataKind == DataKind.None)
            return false;
        if (_ignore is null)
            return true;

        var valueStart = node.Key?.Length ?? 0;
        return !_ignore.Matches(node.Label).Cast<Match>().Any(match => match.Index + match.Length > valueStart);
    }
}
