using DebugTree.Recording;

namespace DebugTree.Diagnostics;

/// <summary>What a debugger shows for a branch and for a builder.</summary>
internal static class DebuggerViews
{
    private const int MaxLines = 12;

    /// <summary>The labels from the root down to a branch. Of a long path, the root and the nearest ones.</summary>
    public static string PathOf(Branch? branch)
    {
        var labels = new List<string>();
        for (; branch is not null; branch = branch.Parent)
        {
            var isLeftOut = branch.IsGap || (labels.Count >= MaxLines && branch.Parent is not null);
            if (!isLeftOut)
                labels.Add(branch.Label.Span.ToString());
            else if (labels.LastOrDefault() != "…")
                labels.Add("…");
        }

        labels.Reverse();
        return labels.Count == 0 ? "(top)" : string.Join(" > ", labels);
    }

    public static string EndOf(string listing)
    {
        if (listing.Length == 0)
            return "(empty)";

        var start = listing.Length;
        for (var lines = 0; lines < MaxLines && start > 0; lines++)
            start = listing.LastIndexOf('\n', start - 1);
        return start <= 0 ? listing : "…" + listing.Substring(start);
    }
}
