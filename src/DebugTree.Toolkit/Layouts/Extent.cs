namespace DebugTree.Toolkit;

/// <summary>The room that something takes round its anchor.</summary>
/// <param name="Before">The room before the anchor.</param>
/// <param name="After">The room from the anchor on.</param>
internal readonly record struct Extent(long Before, long After)
{
    public long Size => Before + After;

    /// <summary>Of something that has its anchor at its start, in its middle or at its end.</summary>
    public static Extent Of(long size, LayoutAlignment alignment)
    {
        var before = alignment == LayoutAlignment.Center ? size / 2 : Block.Offset(alignment, size - 1);
        return new Extent(before, size - before);
    }

    /// <summary>The room for both, on one anchor.</summary>
    public Extent Around(Extent other) => new(Math.Max(Before, other.Before), Math.Max(After, other.After));
}
