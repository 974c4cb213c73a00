using System.Globalization;

namespace DebugTree.Rendering;

/// <summary>
/// Shortens trees to a number of lines, for a crash or a test's report. It keeps the path to the failure, the last
/// things that happened and the top levels. Lines that count the rest take its place.
/// </summary>
internal sealed class TreeExcerpt
{
    /// <summary>The length of a report: a few screens.</summary>
    public const int ReportLines = 300;

    private const int MaxLinesOfText = 8;
    private const int MaxCharactersOfText = 2000;

    // More than a shortened label and a shortened result take together.
    private const int MaxWidth = 10_000;

    private readonly PreorderIndex _tree;
    private readonly TreeFormat _format;
    private readonly string _ellipsis;
    private readonly int _maxLinesOfTrace;

    // The chosen nodes that have not been copied yet, in listing order.
    private Queue<int> _chosen = [];

    private TreeExcerpt(IReadOnlyList<TreeNode> roots, TreeFormat format, int maxLines)
    {
        // Repeats of an exception go first, since they cannot be recognised once their traces are cut.
        _tree = new PreorderIndex(format.ShowExceptionsOnce ? ExceptionsOnce.In(roots) : roots);
        _format = format;
        _ellipsis = Glyphs.For(format).Ellipsis;
        _maxLinesOfTrace = Math.Max(2, maxLines / 12);
    }

    /// <returns>The very list that was given, if it fits.</returns>
    public static IReadOnlyList<TreeNode> Of(IReadOnlyList<TreeNode> roots, TreeFormat format, int maxLines)
    {
        if (Fits(roots, format, maxLines))
            return roots;

        var excerpt = new TreeExcerpt(roots, format, maxLines);
        var ranked = ExcerptRanking.Of(excerpt._tree, maxLines);
        var count = Math.Min(ranked.Count, maxLines);
        while (true)
        {
            var shortened = excerpt.Copy(ranked.Take(count));
            if (count <= 1 || Fits(shortened, format, maxLines))
                return shortened;
            count = count * 19 / 20;
        }
    }

    private static bool Fits(IReadOnlyList<TreeNode> roots, TreeFormat format, int maxLines) =>
        !format.Rows(roots).Where((row, index) => index >= maxLines || row.Label.Length > MaxWidth).Any();

    private List<TreeNode> Copy(IEnumerable<int> chosen)
    {
        _chosen = new Queue<int>(chosen.OrderBy(static index => index));
        return CopyChildren(0);
    }

    // The recursion is no deeper than the excerpt is long.
    private List<TreeNode> CopyChildren(int parent)
    {
        var children = new List<TreeNode>();
        var position = parent + 1;
        while (HasChosenWithin(parent))
        {
            var child = _chosen.Peek();
            while (_tree.ParentOf(child) != parent)
                child = _tree.ParentOf(child);

            AddGap(children, position, child);
            children.Add(child == _chosen.Peek() ? CopyNext() : SkipLevels(child));
            position = _tree.EndOf(child);
        }

        AddGap(children, position, _tree.EndOf(parent));
        return children;
    }

    private TreeNode CopyNext()
    {
        var index = _chosen.Dequeue();
        return WithShortText(_tree[index]) with { Children = CopyChildren(index) };
    }

    /// <summary>One line in place of the levels between <paramref name="top"/> and the chosen nodes.</summary>
    private TreeNode SkipLevels(int top)
    {
        var levels = _tree.DepthOf(_chosen.Peek()) - _tree.DepthOf(top);
        var beneath = new List<TreeNode>();
        while (HasChosenWithin(top))
            beneath.Add(CopyNext());
        return new TreeNode(Counted(levels, levels == 1 ? "level" : "levels"), beneath) { DroppedCount = levels };
    }

    private bool HasChosenWithin(int index) => _chosen.Count > 0 && _chosen.Peek() < _tree.EndOf(index);

    private void AddGap(List<TreeNode> children, int start, int end)
    {
        if (start == end)
            return;

        var hidesFailure = false;
        for (var index = start; index < end && !hidesFailure; index = _tree.EndOf(index))
            hidesFailure = _tree[index].HasFailure;
        children.Add(
            new TreeNode(Counted(end - start, "more")) { DroppedCount = end - start, IsFailed = hidesFailure });
    }

    private TreeNode WithShortText(TreeNode node)
    {
        var result = node.Result is null ? null : Shortened(node.Result, MaxLinesOfText);
        if (node.Exception is not { } exception)
            return node with { Label = Shortened(node.Label, MaxLinesOfText), Result = result };

        var trace = _format.FoldFrameworkFrames ? FrameworkFrames.Fold(exception.Trace, _ellipsis) : exception.Trace;
        var message = Shortened(exception.Message, MaxLinesOfText);
        var shortened = exception with { Message = message, Trace = FirstLines(trace, _maxLinesOfTrace) };

        // A label that ends with the exception's summary must still do so, or the listing would repeat the summary.
        var label = node.Label.EndsWith(exception.Summary, StringComparison.Ordinal)
            ? node.Label.Substring(0, node.Label.Length - exception.Summary.Length) + shortened.Summary
            : Shortened(node.Label, MaxLinesOfText);
        return node with { Label = label, Result = result, Exception = shortened };
    }

    private string Shortened(string text, int maxLines) =>
        Graphemes.Shorten(FirstLines(text, maxLines), MaxCharactersOfText, _ellipsis, inMiddle: false);

    private string FirstLines(string text, int maxLines)
    {
        var lines = text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
        if (lines.Length <= maxLines + 1)
            return text;
        return $"{string.Join("\n", lines, 0, maxLines)}\n   {Counted(lines.Length - maxLines, "more lines")}";
    }

    private string Counted(int count, string what) =>
        $"{_ellipsis} {count.ToString(CultureInfo.InvariantCulture)} {what}";
}
