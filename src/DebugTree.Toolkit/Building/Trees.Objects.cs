using System.Collections;
using System.Runtime.CompilerServices;
using DebugTree.Toolkit;
using DebugTree.Values;

namespace DebugTree;

// Trees from objects and data, and recording finished trees.
public static partial class Trees
{
    /// <summary>
    /// Makes a tree of any object's public members. A getter that throws shows a placeholder, no task is waited for,
    /// no sequence inside the object is run, and members that are named like secrets are masked.
    /// </summary>
    /// <param name="value">The object.</param>
    /// <param name="options">What to show, and the limits.</param>
    public static TreeNode FromObject(object? value, DumpOptions? options = null)
    {
        var node = new Dumper(options ?? new DumpOptions()).Dump(value, null);

        // It is not recorded, so no tree follows its secrets.
        FollowedSecrets.AttachTo(null);
        return node;
    }

    /// <summary>Records <see cref="FromObject"/> in the current branch, if enabled. Never throws.</summary>
    /// <param name="value">The object.</param>
    /// <param name="options">What to show, and the limits.</param>
    /// <param name="name">Its name; by default, its source text.</param>
    /// <returns><paramref name="value"/>.</returns>
    public static T Dump<T>(
        T value,
        DumpOptions? options = null,
        [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        try
        {
            if (Tree.IsEnabled)
                Tree.Current.AddNodes(new Dumper(options ?? new DumpOptions()).Dump(value, name));
        }
        catch (Exception error)
        {
            Tree.Leaf($"{name}: {ValueText.Placeholder(error)}");
        }

        return value;
    }

    /// <summary>Records finished trees, with their results and failures, in the current branch.</summary>
    public static void AddNodes(this TreeBuilder tree, params IEnumerable<TreeNode> nodes)
    {
        var open = new Stack<ScopedBranch>([Require.NotNull(tree).CurrentBranch]);
        var flat = new FlatTree(Require.NotNull(nodes));
        for (var i = 0; i < flat.Count; i++)
        {
            while (open.Count > flat.Depths[i] + 1)
                open.Pop().Dispose();

            // A placeholder is needed only before a right child, to keep that child in second position.
            var node = flat.Nodes[i];
            if (node.IsPlaceholder && flat.Parents[i] >= 0 && flat.Ends[flat.Parents[i]] == i + 1)
                continue;

            var label = NodeText.Heading(node);
            var details = new NodeDetails
            {
                Level = node.Level,
                Properties = node.Properties,
                Marks = node.Marks,
                IsFailed = node.IsFailed,
                ExceptionInfo = node.Exception,
            };
            if (flat.IsLeaf(i))
                open.Peek().AddLeaf(label, details);
            else
                open.Push(open.Peek().AddBranch(label, details, BranchOptions.StayOutside));
        }

        while (open.Count > 1)
            open.Pop().Dispose();
    }

    /// <summary>
    /// Makes trees from nested dictionaries and lists. An entry is <c>key: value</c>, or its key with children. A
    /// list's plain items are leaves, and its dictionaries and lists are numbered, except a dictionary that only names
    /// a container.
    /// </summary>
    /// <param name="data">A dictionary or a list.</param>
    public static IReadOnlyList<TreeNode> FromData(IEnumerable data) => DataTrees.From(Require.NotNull(data));
}
