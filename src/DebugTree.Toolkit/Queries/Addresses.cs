using System.Globalization;
using System.Text;

namespace DebugTree.Toolkit;

/// <summary>Addresses such as <c>a/b\#2/c</c>: labels between slashes, with a number after one that an earlier sibling has too.</summary>
internal static class Addresses
{
    private const string NumberMark = "\\#";

    public static string Write(string label, int occurrence)
    {
        // An empty label is numbered too, or the address of such a child would be its parent's.
        var escaped = label.Replace("\\", "\\\\").Replace("/", "\\/");
        return occurrence == 1 && label.Length > 0 ? escaped : escaped + NumberMark + occurrence.ToString(CultureInfo.InvariantCulture);
    }

    public static List<Step> Split(string address)
    {
        if (address.Length == 0)
            return [];

        var steps = new List<Step>();
        var cursor = new Cursor(address);
        do
        {
            steps.Add(ReadStep(ref cursor));
        }
        while (cursor.Take('/'));
        return steps;
    }

    /// <summary>The child that a step names: by its label or, failing that, by its key, as <c>name: value</c> or as a list's <c>[0]</c>. -1 if there is none.</summary>
    public static int IndexOf(TreeNode parent, Step step)
    {
        var byLabel = IndexOf(parent, step.Occurrence, child => child.Label == step.Name);
        if (byLabel >= 0)
            return byLabel;

        if (parent.DataKind == DataKind.List && ItemNumber(step.Name) is { } item && item < parent.Children.Count)
            return item;

        var prefix = step.Name + ": ";
        bool HasName(TreeNode child) => child.Key is { } key ? key == step.Name : child.Label.StartsWith(prefix, StringComparison.Ordinal);

        return IndexOf(parent, step.Occurrence, HasName);
    }

    /// <summary>The steps of an address among top-level nodes. It may leave out a lone document's root.</summary>
    public static List<Step> Split(string address, TreeNode above)
    {
        var steps = Split(address);
        if (above.Children is [{ Label: DataNodes.Root }] && steps is [{ Name: not DataNodes.Root }, ..])
            steps.Insert(0, new Step(DataNodes.Root, 1));
        return steps;
    }

    private static int? ItemNumber(string name)
    {
        var cursor = new Cursor(name);
        return cursor.Take('[') && cursor.TakeNumber(1, 9, out var number) && cursor.Take(']') && cursor.IsAtEnd ? number : null;
    }

    private static Step ReadStep(ref Cursor cursor)
    {
        var name = new StringBuilder();
        while (!cursor.IsAtEnd && cursor.Next != '/')
        {
            if (TakeOccurrence(ref cursor) is { } occurrence)
                return new Step(name.ToString(), occurrence);

            if (cursor.Rest is ['\\', '/' or '\\', ..])
                cursor.Position++;
            name.Append(cursor.Next);
            cursor.Position++;
        }

        return new Step(name.ToString(), 1);
    }

    private static int? TakeOccurrence(ref Cursor cursor)
    {
        var ahead = cursor;
        if (!ahead.Take(NumberMark) || !ahead.TakeNumber(1, 9, out var occurrence))
            return null;

        var endsStep = ahead.IsAtEnd || ahead.Next == '/';
        if (occurrence == 0 || !endsStep)
            return null;

        cursor = ahead;
        return occurrence;
    }

    private static int IndexOf(TreeNode parent, int occurrence, Func<TreeNode, bool> matches)
    {
        var seen = 0;
        for (var i = 0; i < parent.Children.Count; i++)
        {
            var child = parent.Children[i];
            if (child.IsPlaceholder || !matches(child))
                continue;

            seen++;
            if (seen == occurrence)
                return i;
        }

        return -1;
    }

    /// <summary>One part of an address: a name, and which of the siblings with that name, from 1.</summary>
    public readonly record struct Step(string Name, int Occurrence);
}
