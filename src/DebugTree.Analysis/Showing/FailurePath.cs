namespace DebugTree.Analysis;

/// <summary>Finds how a tree got to its failures.</summary>
internal static class FailurePath
{
    private const int MaxFailures = 3;

    /// <summary>Marks the paths to the first failures, and on to where their exceptions were thrown.</summary>
    public static void Mark(OutlineNode top)
    {
        var failures = top.All().Where(each => each.Node.IsFailed || (each == top && top.HasThrown));
        foreach (var failure in failures.Take(MaxFailures).ToList())
        {
            var thrower = CallsLeftBy(failure)[^1];
            thrower.MarkPath();

            // What was null, the locals and the text come last.
            foreach (var leaf in thrower.Children.TakeLast(3).Where(static each => each.Node.Call is null))
                leaf.MarkPath();
        }
    }

    /// <summary>A node, and the nodes beneath it that its exception has come through, outermost first.</summary>
    public static List<OutlineNode> CallsLeftBy(OutlineNode failure)
    {
        var path = new List<OutlineNode> { failure };
        while (path[^1].HasThrown && ThrowerIn(path[^1]) is { } inner)
            path.Add(inner);
        return path;
    }

    /// <summary>The text of the exception that leaves a node.</summary>
    public static ExceptionInfo? ExceptionOf(OutlineNode failure)
    {
        var thrower = CallsLeftBy(failure)[^1];
        return thrower.Children.LastOrDefault(IsExceptionText)?.Node.Exception ?? thrower.Node.Exception;
    }

    private static bool IsExceptionText(OutlineNode leaf) => leaf.Node is { Exception: not null, Level: null };

    // A call that has a text of its own has thrown anew. Statements stand between a call and its callees.
    private static OutlineNode? ThrowerIn(OutlineNode call)
    {
        if (call.Children.Exists(IsExceptionText))
            return null;

        var candidates = call.Children.SelectMany(static child =>
            child.Node.Call is null && !child.HasThrown ? child.Children : [child]);
        return candidates.LastOrDefault(each => each.Node.Result == call.Node.Result)
            ?? candidates.LastOrDefault(static each => each.HasThrown);
    }
}
