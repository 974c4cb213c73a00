using DebugTree.Recording;

namespace DebugTree.Model;

/// <summary>
/// Reads a branch as part of its parent's line, where <see cref="LineSharing"/> allows. The store keeps both, since
/// only later nodes show whether the parent holds anything else.
/// </summary>
internal static class SharedLines
{
    /// <summary>False until a branch may share a line, so that other programs never search a store.</summary>
    public static bool AreInUse { get; set; }

    /// <summary>Whether any branch at or beneath an entry may share a line.</summary>
    public static bool MayBeIn(NodeStore store, int root)
    {
        if (!AreInUse || !store.HasSideData)
            return false;

        var index = store.FirstChild(root);
        while (index != NodeStore.Top && SharingOf(store, index) == LineSharing.Never)
            index = store.NextWithin(root, index);
        return index != NodeStore.Top;
    }

    /// <summary>Joins an entry's node with the child that shares its line, if it has one.</summary>
    public static TreeNode Join(NodeStore store, int index, TreeNode node)
    {
        if (!AreInUse || index == NodeStore.Top)
            return node;

        var entry = store.FirstChild(index);
        for (var i = 0; i < node.Children.Count; i++)
        {
            var sharing = SharingOf(store, entry);
            if (sharing != LineSharing.Never)
                return CanJoin(node, node.Children[i], sharing) ? Joined(node, i) : node;
            entry = store[entry].Next;
        }

        return node;
    }

    private static LineSharing SharingOf(NodeStore store, int index) =>
        store.FieldsOf(index)?.LineSharing ?? LineSharing.Never;

    private static bool CanJoin(TreeNode parent, TreeNode child, LineSharing sharing)
    {
        if (child.IsFailed)
            return false;
        if (sharing == LineSharing.IfOnlyChild)
        {
            return parent.Children.Count == 1
                && parent.IsContinued == child.IsContinued
                && (child.Result is null || child.Result == parent.Result);
        }

        // An exception that leaves a middleware's push is no reason for a level. Its text stays beneath the request.
        return parent.Children.All(other => ReferenceEquals(other, child) || IsFrameworkEvent(other));
    }

    private static bool IsFrameworkEvent(TreeNode node)
    {
        var source = node.Properties.FirstOrDefault(static property => property.Key == "SourceContext").Value as string;
        if (node.Level is null || source is null)
            return false;
        return source.StartsWith("Microsoft.", StringComparison.Ordinal)
            || source.StartsWith("Serilog.", StringComparison.Ordinal);
    }

    private static TreeNode Joined(TreeNode parent, int position)
    {
        var child = parent.Children[position];
        return parent with
        {
            Label = $"{parent.Label}, {child.Label}",
            Marks = parent.Marks | child.Marks,
            Properties = [.. parent.Properties, .. child.Properties],
            OwnChildren = [.. parent.Children.Take(position), .. child.Children, .. parent.Children.Skip(position + 1)],
        };
    }
}
