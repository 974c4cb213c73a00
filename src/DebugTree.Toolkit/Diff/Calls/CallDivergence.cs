namespace DebugTree.Toolkit;

/// <summary>
/// Finds the first call at which two runs diverge, by walking both call trees in step. Other arguments count only in
/// runs that had equal inputs, because two inputs make them differ from the top down.
/// </summary>
/// <remarks>
/// The listing's order is not always that of execution: an iterator or a task goes on while later siblings run. So the
/// walk goes on after a divergence, for as long as it may meet one that came earlier in both runs.
/// </remarks>
internal sealed class CallDivergence(HashedTree a, HashedTree b)
{
    private readonly DiffRules _rules = a.Rules;
    private readonly Stack<CallPair> _open = new();
    private Candidate? _first;
    private Divergence? _firstOtherResult;

    /// <param name="roots">The edits among the top-level nodes.</param>
    /// <returns>Null if the two have made the same calls with the same results, or none.</returns>
    public Divergence? Find(IEnumerable<Edit> roots)
    {
        var hasEqualInputs = true;
        var differing = roots.Where(static root => root.Kind != EditKind.Same);
        foreach (var root in differing.TakeWhile(static root => root.Kind is EditKind.Changed or EditKind.Contains))
        {
            var left = new ComparedCall(a, root.A);
            var right = new ComparedCall(b, root.B);
            var isEvent = left is { Method: null, IsLeaf: true };
            hasEqualInputs &= isEvent || HaveEqualInputs(left, right);
            if (IsEarlier(left.Start, right.Start))
                Compare(new CallPair(left, right, hasEqualInputs, IsInCall: left.Method is not null));
        }

        return _first?.Divergence ?? _firstOtherResult;
    }

    private static string Callee(ComparedCall? step) => step is null ? "nothing more" : Quote(step.Node.Label);

    private static string Quote(string text) => $"\"{NodeText.OneLine(text)}\"";

    private void Compare(CallPair root)
    {
        _open.Push(root);
        while (_open.Count > 0)
        {
            var pair = _open.Peek();
            var withYields = pair is { HasEqualInputs: true, IsInCall: true };
            var left = pair.Left.NextStep(withYields);
            var right = pair.Right.NextStep(withYields);
            var leftTime = left is null ? pair.Left.End : left.Start;
            var rightTime = right is null ? pair.Right.End : right.Start;
            var isConsumersChoice = (left is null && pair.Left.WasStopped) || (right is null && pair.Right.WasStopped);
            if ((left ?? right) is null || isConsumersChoice || !IsEarlier(leftTime, rightTime))
            {
                CompareEnds(_open.Pop());
            }
            else if (left is null || right is null || left.Method != right.Method || left.IsYield != right.IsYield)
            {
                // Where only scopes differ, the first listed change says it better.
                var isAboutCalls = (left?.Method ?? right?.Method) is not null || (left ?? right)!.IsYield;
                Offer(isAboutCalls ? Calls(pair, "went another way", left, right) : null, leftTime, rightTime);
                _open.Pop();
            }
            else if (left.Hash != right.Hash)
            {
                CompareSteps(pair, left, right);
            }
        }
    }

    private void CompareSteps(CallPair caller, ComparedCall left, ComparedCall right)
    {
        // Outside any call, a label such as a request's is an input. Inside one, a scope's label is only a remark.
        var isCall = left.Method is not null;
        var isInput = isCall || left.IsYield || !caller.IsInCall;
        var hasEqualInputs = caller.HasEqualInputs && (!isInput || HaveEqualInputs(left, right));
        if (caller.HasEqualInputs && !hasEqualInputs && left.IsYield)
            Offer(Became(left.Index, right.Index), left.Start, right.Start);
        else if (caller.HasEqualInputs && !hasEqualInputs && isCall)
            Offer(OtherArguments(caller, left, right), left.Start, right.Start);
        else
            _open.Push(new CallPair(left, right, hasEqualInputs, IsInCall: isCall || caller.IsInCall));
    }

    /// <summary>Two calls also diverge if equal arguments gave different outcomes, or if either threw.</summary>
    private void CompareEnds(CallPair pair)
    {
        var (left, right) = (pair.Left, pair.Right);
        if (pair.StoppedIterator is { } stopped)
            Offer(stopped, leftTime: null, rightTime: null);
        if (left.Method is null || !IsEarlier(left.End, right.End))
            return;

        if (HaveEqualResults(left, right))
        {
            if (pair.HasEqualInputs && OtherOutcome(left, right) is { } outcome)
                Offer(outcome, left.End, right.End);
            return;
        }

        if (!left.HasThrown && !right.HasThrown && !HaveEqualInputs(left, right))
        {
            _firstOtherResult ??= Became(left.Index, right.Index);
            return;
        }

        // Without times, it is still known that a consumer did its work before it stopped the iterator.
        var isUntimed = left.End is null || right.End is null;
        if (isUntimed && (left.WasStopped || right.WasStopped) && _open.Count > 0)
            _open.Peek().StoppedIterator ??= Became(left.Index, right.Index);
        else
            Offer(Became(left.Index, right.Index), left.End, right.End);
    }

    /// <summary>For calls with equal results: another <c>out</c> or <c>ref</c> value, failure or exception.</summary>
    private Divergence? OtherOutcome(ComparedCall left, ComparedCall right)
    {
        if (!_rules.AreSame(left.Node, right.Node))
            return Became(left.Index, right.Index);

        var outputs = left.Outputs.Append(-1).Zip(right.Outputs.Append(-1), static (first, second) => (first, second));
        foreach (var (first, second) in outputs)
        {
            var areBothThere = first >= 0 && second >= 0;
            if (areBothThere ? a[first].Whole != b[second].Whole : first != second)
                return Became(first, second);
        }

        return null;
    }

    private bool HaveEqualInputs(ComparedCall left, ComparedCall right) =>
        HaveEqualText(left, right, static call => call.Inputs) && !_rules.HaveOtherValuesDigests(left.Node, right.Node);

    private bool HaveEqualResults(ComparedCall left, ComparedCall right) =>
        HaveEqualText(left, right, static call => call.Result) && !_rules.HaveOtherResultDigests(left.Node, right.Node);

    private bool HaveEqualText(ComparedCall left, ComparedCall right, Func<ComparedCall, string> part) =>
        _rules.Masked(left.Node, part(left)) == _rules.Masked(right.Node, part(right));

    private Divergence Became(int left, int right) => new(ChangeText.Sentence(a, left, b, right), left, right);

    private Divergence OtherArguments(CallPair caller, ComparedCall left, ComparedCall right)
    {
        var isPastCut = HaveEqualText(left, right, static call => call.Inputs);
        var calls = Calls(caller, "passed other arguments", left, right);
        return isPastCut ? calls with { Text = calls.Text + ChangeText.PastCutSentence } : calls;
    }

    private Divergence Calls(CallPair caller, string what, ComparedCall? left, ComparedCall? right)
    {
        var name = Quote(CallLabels.NameOf(caller.Left.Node));
        var callees = $"{Callee(left)} in the first, and {Callee(right)} in the second";
        var text = $"{name} {what} {a.DescribeLocation(caller.Left.Index)}: it called {callees}.";
        return new Divergence(text, left?.Index ?? -1, right?.Index ?? -1);
    }

    /// <summary>Whether a divergence at these times would be the first. Without times, the first found stays.</summary>
    private bool IsEarlier(long? leftTime, long? rightTime) =>
        _first is null || (leftTime < _first.LeftTime && rightTime < _first.RightTime);

    private void Offer(Divergence? divergence, long? leftTime, long? rightTime)
    {
        if (IsEarlier(leftTime, rightTime))
            _first = new Candidate(divergence, leftTime, rightTime);
    }

    /// <param name="HasEqualInputs">Whether this call and all above it had equal arguments.</param>
    /// <param name="IsInCall">Whether it is a call or beneath one.</param>
    private sealed record CallPair(ComparedCall Left, ComparedCall Right, bool HasEqualInputs, bool IsInCall)
    {
        /// <summary>The other outcome of an iterator that it stopped, which counts once its steps are over.</summary>
        public Divergence? StoppedIterator { get; set; }
    }

    private sealed record Candidate(Divergence? Divergence, long? LeftTime, long? RightTime);
}
