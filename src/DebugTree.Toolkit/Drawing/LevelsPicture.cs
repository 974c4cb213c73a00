namespace DebugTree.Toolkit;

/// <summary>Each level's nodes side by side. A level that is too wide goes on in further rows.</summary>
internal sealed class LevelsPicture : IPicture
{
    private readonly List<(List<Block> Blocks, long Width)> _rows = [];
    private readonly LayoutAlignment _alignment;

    public LevelsPicture(FlatTree tree, List<Block> blocks, TreeLayout layout)
    {
        _alignment = layout.Alignment;
        foreach (var level in Enumerable.Range(0, tree.Count).GroupBy(i => tree.Depths[i], i => blocks[i]))
        {
            var (row, width) = (new List<Block>(), -1L);
            foreach (var block in level)
            {
                if (row.Count > 0 && width + 1 + block.Width > layout.MaxWidth)
                {
                    _rows.Add((row, width));
                    (row, width) = ([], -1);
                }

                row.Add(block);
                width += 1 + block.Width;
            }

            _rows.Add((row, width));
        }

        (Width, Height) = (_rows.Max(static row => row.Width), _rows.Sum(static row => HeightOf(row.Blocks)));
    }

    public long Width { get; }

    public long Height { get; }

    public void Draw(Canvas canvas)
    {
        var y = 0L;
        foreach (var (blocks, width) in _rows)
        {
            var x = Block.Offset(_alignment, Width - width);
            foreach (var block in blocks)
            {
                block.Draw(canvas, x, y, block.Width, block.Height);
                x += block.Width + 1;
            }

            y += HeightOf(blocks);
        }
    }

    private static long HeightOf(List<Block> row) => row.Max(static block => block.Height);
}
