namespace DebugTree.Toolkit;

/// <summary>The space that something takes before its anchor, and from its anchor on.</summary>
internal readonly record struct Extent(long Before, long After)
{
    public long Size => Before + After;

    /// <summary>Of something that has its anchor at its start, in its middle or at its end.</summary>
    public static Extent Of(long size, LayoutAlignment alignment)
    {
        var before = alignment == LayoutAlignment.Center ? size / 2 : NodeBox.Offset(alignment, size - 1);
        return new Extent(before, size - before);
    }

    /// <summary>The room for both, on one anchor.</summary>
    public Extent Around(Extent other) => new(Math.Max(Before, other.Before), Math.Max(After, other.After));
}
