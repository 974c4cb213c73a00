using DebugTree.Recording;
using DebugTree.Toolkit;

namespace DebugTree;

/// <summary>Reads other people's text as trees. Input that cannot be read throws a <see cref="TreeReadException"/>.</summary>
public static partial class TreeImport
{
    /// <summary>Reads a printed listing in any built-in style, or plain indented text, as pasted from a terminal or a report.</summary>
    /// <param name="reader">The text.</param>
    public static IReadOnlyList<TreeNode> ReadListing(TextReader reader) => ListingReader.Read(Require.NotNull(reader));
}
