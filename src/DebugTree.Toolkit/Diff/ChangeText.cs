namespace DebugTree.Toolkit;

/// <summary>The words for one change. An index of -1 stands for the side that lacks the node.</summary>
internal static class ChangeText
{
    public const string PastCutSentence = " They differ past the cut of a long string.";

    private const string PastCutNote = " (differs past the cut)";

    /// <summary>Two nodes as a diff shows them, so that they do not read the same.</summary>
    public static (TreeNode First, TreeNode Second) Shown(DiffRules rules, TreeNode first, TreeNode second)
    {
        if (!rules.DifferPastCut(first, second))
            return DataNodes.WithKindsShown(first, second);

        if (rules.HaveOtherValuesDigests(first, second))
            return (first, second with { Label = second.Label + PastCutNote });
        return (first, second with { Result = second.Result + PastCutNote });
    }

    public static string Sentence(HashedTree a, int first, HashedTree b, int second)
    {
        if (first < 0)
            return $"{Quote(b.NodeAt(second))} was added {b.DescribeLocation(second)}.";
        if (second < 0)
            return $"{Quote(a.NodeAt(first))} was removed {a.DescribeLocation(first)}.";

        var (before, after) = DataNodes.WithKindsShown(a.NodeAt(first), b.NodeAt(second));
        var withException = Quote(before) == Quote(after) && before.Exception?.Summary != after.Exception?.Summary;
        var change = $"{Quote(before, withException)} became {Quote(after, withException)}";
        var pastCut = a.Rules.DifferPastCut(before, after) ? PastCutSentence : null;
        return $"{change} {a.DescribeLocation(first)}.{pastCut}";
    }

    /// <summary>One line, as in <c>+ a/b</c>, <c>- a/c</c> or <c>~ a/port: 80 -&gt; port: 8080</c>.</summary>
    public static string Line(ChangeAddresses a, int first, ChangeAddresses b, int second)
    {
        if (first < 0)
            return $"+ {Addressed(b, second, b.Tree.NodeAt(second))}";
        if (second < 0)
            return $"- {Addressed(a, first, a.Tree.NodeAt(first))}";

        var (before, after) = Shown(a.Tree.Rules, a.Tree.NodeAt(first), b.Tree.NodeAt(second));
        var replacement = NodeText.OneLine(Addresses.Write(after.Label, 1) + Outcome(after));
        return $"~ {Addressed(a, first, before)} -> {replacement}";
    }

    private static string Quote(TreeNode node, bool withException = false)
    {
        var failure = (withException ? node.Exception?.Summary : null) ?? (node.IsFailed ? "failed" : null);
        var heading = NodeText.OneLine(NodeText.Heading(node));
        return failure is null ? $"\"{heading}\"" : $"\"{heading}\" ({NodeText.OneLine(failure)})";
    }

    private static string Addressed(ChangeAddresses addresses, int index, TreeNode shown) =>
        NodeText.OneLine(addresses.Of(index, shown.Label) + Outcome(shown));

    private static string Outcome(TreeNode node)
    {
        var meta = node.Meta is null ? null : $" [{node.Meta}]";
        var edge = node.EdgeLabel is null ? null : $" (by {node.EdgeLabel})";
        var result = node.Result is null ? null : $" = {node.Result}";
        var failure = node.Exception?.Summary ?? (node.IsFailed ? "failed" : null);
        return meta + edge + result + (failure is null ? null : $" ({failure})");
    }
}
