using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>One run's side of a call that both runs made, while their steps are compared.</summary>
internal sealed class ComparedCall
{
    private static readonly Regex StoppedIterator = new(@"^ = [0-9]+ items?, stopped\z");
    private static readonly Regex Assignment = new(@"^[\w.]+ = ");

    private readonly HashedTree _tree;
    private readonly int _end;
    private int _nextChild;

    public ComparedCall(HashedTree tree, int index)
    {
        _tree = tree;
        _end = tree.EndOf(index);
        _nextChild = index + 1;
        Index = index;
        Node = tree.NodeAt(index);
        Method = CallLabels.MethodOf(Node);
    }

    public int Index { get; }

    public TreeNode Node { get; }

    /// <summary>Null for a scope, a request or a yielded item.</summary>
    public string? Method { get; }

    public long Hash => _tree[Index].Whole;

    public bool IsLeaf => _end == Index + 1;

    public bool IsYield => Method is null && IsLeaf && Node.Label.StartsWith("yield ", StringComparison.Ordinal);

    public bool HasThrown => Result.StartsWith(" = threw ", StringComparison.Ordinal);

    /// <summary>Whether it is an iterator whose consumer left before the end.</summary>
    public bool WasStopped => StoppedIterator.IsMatch(Result);

    /// <summary>The heading up to the result.</summary>
    public string Inputs => Heading.Substring(0, CallLabels.ResultStartIn(Heading, Node));

    /// <summary>As in <c> = 7</c>; empty if there is none.</summary>
    public string Result => Heading.Substring(CallLabels.ResultStartIn(Heading, Node));

    public long? Start => Node.Timestamp?.UtcTicks;

    public long? End => Node.IsOpen && Start is not null ? long.MaxValue : Start + Node.Duration?.Ticks;

    /// <summary>The leaves <c>name = value</c> of its <c>out</c> and <c>ref</c> arguments.</summary>
    public IEnumerable<int> Outputs =>
        _tree.ChildrenOf(Index).Where(child => _tree.IsLeaf(child) && Assignment.IsMatch(_tree.NodeAt(child).Label));

    private string Heading => field ??= NodeText.Heading(Node);

    /// <summary>The next callee, or the next scope or request, which may hold some. Null after the last.</summary>
    /// <param name="withYields">Whether a yielded item is a step too.</param>
    public ComparedCall? NextStep(bool withYields)
    {
        while (_nextChild < _end)
        {
            var child = new ComparedCall(_tree, _nextChild);
            _nextChild = child._end;
            if (child.Method is not null || !child.IsLeaf || (withYields && child.IsYield))
                return child;
        }

        return null;
    }
}
