namespace DebugTree.Toolkit;

/// <summary>
/// Finds the first call at which two runs diverge, by walking both call trees in execution order. Different arguments
/// alone do not count, because two inputs make them differ from the top down.
/// </summary>
internal sealed class CallDivergence(HashedTree a, HashedTree b)
{
    private string? _firstOtherResult;

    /// <returns>Null if the two have made the same calls with the same results, or none.</returns>
    public string? Describe(int first, int second)
    {
        var open = new Stack<CallPair>([new CallPair(first, second, StepsOf(a, first), StepsOf(b, second))]);
        while (open.Count > 0)
        {
            var pair = open.Peek();
            var left = pair.Left.Count > 0 ? pair.Left.Dequeue() : -1;
            var right = pair.Right.Count > 0 ? pair.Right.Dequeue() : -1;
            if (left < 0 && right < 0)
            {
                if (CompareEnds(open.Pop()) is { } ending)
                    return ending;
            }
            else if (left < 0 || right < 0 || MethodOf(a, left) != MethodOf(b, right))
            {
                if (MethodOf(a, left) is null && MethodOf(b, right) is null)
                    break;

                var caller = MethodOf(a, pair.A) ?? a.Flat.Nodes[pair.A].Label;
                var callees = $"{Callee(a, left)} in the first, and {Callee(b, right)} in the second";
                return $"{Quote(caller)} went another way{Place(pair.A)}: it called {callees}.";
            }
            else if (a.Whole[left] != b.Whole[right])
            {
                open.Push(new CallPair(left, right, StepsOf(a, left), StepsOf(b, right)));
            }
        }

        return _firstOtherResult;
    }

    private static string? MethodOf(HashedTree tree, int index) =>
        index < 0 ? null : CallLabels.MethodOf(tree.Flat.Nodes[index].Label);

    /// <summary>The calls, and the scopes and requests that may hold some.</summary>
    private static Queue<int> StepsOf(HashedTree tree, int parent) =>
        new(tree.Flat.ChildrenOf(parent).Where(child => MethodOf(tree, child) is not null || !tree.Flat.IsLeaf(child)));

    private static string Callee(HashedTree tree, int index) =>
        index < 0 ? "nothing more" : Quote(tree.Flat.Nodes[index].Label);

    private static string Quote(string text) => $"\"{NodeText.OneLine(text)}\"";

    private static bool IsThrow(string result) => result.StartsWith(" = threw ", StringComparison.Ordinal);

    // A listing that is read back has the result in its label.
    private static (string Call, string Result) Split(TreeNode node)
    {
        var heading = NodeText.Heading(node);
        var end = node.Result is null ? heading.LastIndexOf(") = ", StringComparison.Ordinal) + 1 : node.Label.Length;
        return end <= 0 ? (heading, "") : (heading.Substring(0, end), heading.Substring(end));
    }

    /// <summary>Two calls also diverge if equal arguments gave different results, or if either threw.</summary>
    private string? CompareEnds(CallPair pair)
    {
        var first = a.Flat.Nodes[pair.A];
        var second = b.Flat.Nodes[pair.B];
        var (firstCall, firstResult) = Split(first);
        var (secondCall, secondResult) = Split(second);
        if (MethodOf(a, pair.A) is null || a.Masked(firstResult) == b.Masked(secondResult))
            return null;

        var change = $"{Quote(NodeText.Heading(first))} became {Quote(NodeText.Heading(second))}{Place(pair.A)}.";
        _firstOtherResult ??= change;
        var hasThrown = IsThrow(firstResult) || IsThrow(secondResult);
        return hasThrown || a.Masked(firstCall) == b.Masked(secondCall) ? change : null;
    }

    private string Place(int index) => " " + a.Flat.DescribeLocation(index, CallLabels.MethodOf);

    private sealed record CallPair(int A, int B, Queue<int> Left, Queue<int> Right);
}
