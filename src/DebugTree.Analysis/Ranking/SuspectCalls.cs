namespace DebugTree.Analysis;

/// <summary>A call in a passing test.</summary>
internal sealed record PassingCall(TreeNode Call, TreeNode Test);

/// <summary>Finds the call that has run a suspect's line, and the passing call that is most like it.</summary>
internal sealed class SuspectCalls(Diagnosis diagnosis)
{
    private const int ComparedTests = 6;
    private const int ComparedCalls = 200;
    private const int MaxCallsOfTest = 500_000;

    private readonly Dictionary<CoveredTest, List<CoveredTest>> _alike = [];

    private RecordedRun Run => diagnosis.Run;

    /// <summary>From the second run if that has it, since its statements are recorded there.</summary>
    /// <returns>0 if no call of the method was recorded, as for an accessor.</returns>
    public long FailingCall(Suspect suspect)
    {
        var reruns = diagnosis.Coverage.Reruns.Where(static test => test.IsFailed);
        var tests = reruns.Append(diagnosis.TestFor(suspect)).Concat(diagnosis.FailedTests).OfType<CoveredTest>();
        var exact = tests.Select(test => test.CallAt(suspect.Spot))
            .FirstOrDefault(id => id != 0 && Run.TreeOf(id) is not null);
        if (exact != 0)
            return exact;

        var frames = diagnosis.Failures.SelectMany(static failure => failure.Frames);
        return frames.LastOrDefault(frame => frame.Call.Call!.Method == suspect.Method.Label)?.Call.RecordedId ?? 0;
    }

    public PassingCall? MostAlike(Suspect suspect, TreeNode failing)
    {
        if (diagnosis.TestFor(suspect) is not { } test)
            return null;

        var first = suspect.Method.Spots[0].Number;
        var last = suspect.Method.Spots[^1].Number;
        var tests = AlikeTo(test)
            .Where(each => each.Spots.AsSpan().ContainsAnyInRange(first, last))
            .Take(ComparedTests);
        var trigrams = TrigramsOf(failing.Label);
        var candidates = tests.SelectMany(each => CallsIn(each, failing)).ToList();

        // One with the same arguments and the same result would tell nothing.
        return candidates
            .OrderBy(each => each.Call.Label == failing.Label && each.Call.Result == failing.Result)
            .ThenByDescending(each => Likeness(trigrams, TrigramsOf(each.Call.Label)))
            .FirstOrDefault();
    }

    private static HashSet<string> TrigramsOf(string label) =>
        [.. Enumerable.Range(0, Math.Max(0, label.Length - 2)).Select(start => label.Substring(start, 3))];

    private static double Likeness(HashSet<string> one, HashSet<string> other)
    {
        var shared = one.Count(other.Contains);
        return shared / (double)Math.Max(1, one.Count + other.Count - shared);
    }

    /// <summary>The passing tests, by how much of their coverage they share with a failed one.</summary>
    private List<CoveredTest> AlikeTo(CoveredTest failed)
    {
        if (_alike.TryGetValue(failed, out var known))
            return known;

        var isCovered = new bool[diagnosis.Coverage.Spots.Count];
        foreach (var spot in failed.Spots)
            isCovered[spot] = true;
        var passing = diagnosis.Coverage.Tests.Where(static test => !test.IsFailed);
        return _alike[failed] = [.. passing.OrderByDescending(test =>
        {
            var shared = 0;
            foreach (var spot in test.Spots)
                shared += isCovered[spot] ? 1 : 0;
            return shared / (double)Math.Max(1, test.Spots.Length + failed.Spots.Length - shared);
        })];
    }

    private List<PassingCall> CallsIn(CoveredTest test, TreeNode like)
    {
        var calls = new List<PassingCall>();
        if (Run.TreeOf(test.Id) is not { CallCount: <= MaxCallsOfTest } tree)
            return calls;

        TreeNode? root = null;
        for (var cursor = Run.Listing(tree).Walk(); calls.Count < ComparedCalls && cursor.MoveNext();)
        {
            root ??= cursor.ToNode();
            if (cursor.Method == like.Call?.Method && cursor.ToNode() is var call && call.Source == like.Source)
                calls.Add(new PassingCall(call, root));
        }

        return calls;
    }
}
