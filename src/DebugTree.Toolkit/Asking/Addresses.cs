using System.Text;

namespace DebugTree.Toolkit;

internal static class Addresses
{
    public static List<string> Split(string address)
    {
        var (segments, segment) = (new List<string>(), new StringBuilder());
        for (var i = 0; i < address.Length; i++)
        {
            if (address[i] == '/')
            {
                segments.Add(segment.ToString());
                segment.Clear();
            }
            else
            {
                segment.Append(address[i] == '\\' && i + 1 < address.Length && address[i + 1] is '/' or '\\' ? address[++i] : address[i]);
            }
        }

        return address.Length == 0 ? [] : [.. segments, segment.ToString()];
    }

    /// <summary>The first child with a label or, failing that, the first <c>name: value</c> with that name; -1 if none.</summary>
    public static int IndexOf(TreeNode parent, string segment)
    {
        var children = parent.Children.ToList();
        var exact = children.FindIndex(child => child.Label == segment);
        return exact >= 0 ? exact : children.FindIndex(child => child.Label.StartsWith(segment + ": ", StringComparison.Ordinal));
    }
}
