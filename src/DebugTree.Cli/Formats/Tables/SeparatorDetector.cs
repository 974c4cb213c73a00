namespace DebugTree.Cli;

/// <summary>Chooses a table's one separator from its first rows.</summary>
internal static class SeparatorDetector
{
    public const int SampleSize = 1000;

    public static Separator For(string text)
    {
        var samples = Separator.Marks.Select(separator => new Sample(text, separator)).ToList();
        if (samples.Find(static sample => sample.HasHeader) is { } headed)
            return headed.Separator;

        // The order is stable, so the preferred one wins a tie.
        var best = samples
            .OrderByDescending(static sample => sample.SplitShare)
            .ThenByDescending(static sample => sample.IsEven)
            .First();

        // Most text has blanks, so they count only where no mark fits.
        if (best.SplitShare >= 0.5)
            return best.Separator;
        return new Sample(text, Separator.Blanks).SplitShare > best.SplitShare ? Separator.Blanks : best.Separator;
    }

    /// <summary>The first rows, as one separator cuts them.</summary>
    private sealed class Sample(string text, Separator separator)
    {
        private readonly List<TableRow> _rows = [.. new RowScanner(text, separator).Rows().Take(SampleSize)];

        public Separator Separator => separator;

        public bool HasHeader => separator != Separator.Arrow && TableHeader.Find(_rows) is not null;

        /// <summary>The share of the rows that have two names.</summary>
        public double SplitShare => _rows.Count(static row => row.FilledCount > 1) / (double)Math.Max(1, _rows.Count);

        /// <summary>Whether all rows have the same length. Chains of arrows may have any length.</summary>
        public bool IsEven =>
            separator == Separator.Arrow || _rows.TrueForAll(row => row.Cells.Count == _rows[0].Cells.Count);
    }
}
