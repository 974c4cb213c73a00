using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>
/// Ranks methods by their spots. A spot is suspect as far as the tests that cover it fail, and as it is covered by all
/// that fail. Nearness to the failure, the test's name and edits then weigh the methods. The weights were chosen on
/// real bugs, which docs/performance.md lists. A change to them needs bugs that are not there, to be measured on.
/// </summary>
internal sealed class SuspectRanking
{
    private const double FailureRatePower = 1.25;
    private const double ResultWeight = 0.3;
    private const double NameWeight = 0.7;
    private const double OnStackWeight = 0.6;
    private const double AtThrowWeight = 0.4;
    private const double EditedSpotFactor = 30;
    private const double EditedMethodFactor = 3;
    private const double TestAssemblyFactor = 0.03;

    // With no passing test every spot is alike, and nearness is all that there is.
    private const double OnlyEvidenceScore = 1000;

    private readonly SuiteCoverage _coverage;
    private readonly ILookup<string, SourceEdit> _edits;
    private readonly ILookup<string, (int Distance, int Line)> _frames;
    private readonly HashSet<string> _leftByAssertions;
    private readonly NameLikeness _names;
    private readonly int[] _failing;
    private readonly int[] _passing;
    private readonly int _failedCount;
    private readonly int _passingCount;

    public SuspectRanking(
        SuiteCoverage coverage, List<CoveredTest> failed, List<TestFailure> failures, ILookup<string, SourceEdit> edits)
    {
        var passed = coverage.Tests.FindAll(static test => !test.IsFailed);
        _coverage = coverage;
        _edits = edits;
        _failing = CountsOf(failed);
        _passing = CountsOf(passed);
        _failedCount = failed.Count;
        _passingCount = passed.Count;
        _names = new NameLikeness(coverage.Methods, failed);
        _leftByAssertions = failures.Where(static failure => failure.IsAssertion)
            .SelectMany(static failure => failure.Frames, static (_, frame) => frame.Call.Call!.Method)
            .ToHashSet();
        _frames = failures
            .SelectMany(static failure => Enumerable.Reverse(failure.Frames).Index())
            .OrderBy(static each => each.Index)
            .ToLookup(static each => each.Item.Call.Call!.Method, static each => (each.Index, each.Item.Line));
    }

    /// <summary>The most suspect first. The tests' own code counts only if nothing else ran.</summary>
    public List<Suspect> Rank()
    {
        var all = _coverage.Methods.Select(Judge).OfType<Suspect>().ToList();
        var others = all.FindAll(suspect => !IsTestsOwn(suspect.Method));
        var ranked = others.Count > 0 ? others : all;
        var total = ranked.Sum(static suspect => suspect.Share);
        return
        [
            .. ranked
                .OrderByDescending(static suspect => suspect.Share)
                .ThenBy(static suspect => suspect.Method.Label, StringComparer.Ordinal)
                .Select(suspect => suspect with { Share = suspect.Share / total }),
        ];
    }

    private static double WeightOf(Spot spot) => spot.Kind switch
    {
        SpotKind.Block => Math.Sqrt(spot.Statements),
        SpotKind.Branch => 1,
        _ => ResultWeight,
    };

    // Only failing tests run the lines with which a helper reports a failed assertion.
    private bool IsTestsOwn(CoveredMethod method) =>
        method.Owner == CodeOwner.TestClass
        || (method.Owner == CodeOwner.TestAssembly && _leftByAssertions.Contains(method.Label));

    private int[] CountsOf(List<CoveredTest> tests)
    {
        var counts = new int[_coverage.Spots.Count];
        foreach (var test in tests)
        {
            foreach (var spot in test.Spots)
                counts[spot]++;
        }

        return counts;
    }

    /// <returns>Its <see cref="Suspect.Share"/> is still its score. Null if no failure has run it.</returns>
    private Suspect? Judge(CoveredMethod method)
    {
        var frame = FrameOf(method);
        var scores = Array.ConvertAll(method.Spots, spot => ScoreOf(spot, frame?.Line));
        var best = scores.Max();
        if (best == 0)
            return null;

        // The best spot and all of them count alike: many suspect lines are many chances, but a size proves nothing.
        var isEdited = EditsOf(method).Any(edit => method.Overlaps(edit.FirstLine, edit.LastLine));
        var byTests = Math.Sqrt(best * scores.Sum()) * Math.Exp(NameWeight * _names.Of(method));
        var score = WithNearness(byTests, frame?.Distance)
            * (isEdited ? EditedMethodFactor : 1)
            * (method.Owner == CodeOwner.TestAssembly ? TestAssemblyFactor : 1);
        var (spot, line) = LineOf(method, scores, frame?.Line ?? 0);
        return new Suspect(spot, line, _failing[spot.Number], _passing[spot.Number])
        {
            Share = score,
            FramesFromThrow = frame?.Distance,
            IsEdited = isEdited,
            OddResult = Array.Find(method.Spots, IsOddResult),
        };
    }

    // An overload has the same name, and other lines.
    private (int Distance, int Line)? FrameOf(CoveredMethod method)
    {
        foreach (var frame in _frames[method.Label])
        {
            if (frame.Line == 0 || method.Overlaps(frame.Line, frame.Line))
                return frame;
        }

        return null;
    }

    private double WithNearness(double score, int? distance)
    {
        if (distance is not { } frames)
            return score;
        if (_passingCount == 0 || _failedCount == 0)
            return OnlyEvidenceScore / (1 + frames);
        return score * Math.Exp(OnStackWeight + (AtThrowWeight / (1 + frames)));
    }

    private double ScoreOf(Spot spot, int? lineOfFrame)
    {
        if (_failedCount == 0)
            return lineOfFrame == 0 || spot.Has(lineOfFrame ?? -1) ? 1 : 0;

        // All tests depend on what a static constructor has run for one of them.
        var isForAll = _failing[spot.Number] == 0 && _coverage.InitializationSpots.Contains(spot.Number);
        var failing = isForAll ? _failedCount : _failing[spot.Number];
        var passing = isForAll ? _passingCount : _passing[spot.Number];

        var failureRate = failing / (failing + passing + 1.0);
        var explained = failing / (double)_failedCount;
        var edit = EditAt(spot) is null ? 1 : EditedSpotFactor;
        return WeightOf(spot) * Math.Pow(failureRate, FailureRatePower) * explained * explained * edit;
    }

    private bool IsOddResult(Spot spot) =>
        spot.Kind is not (SpotKind.Block or SpotKind.Branch or SpotKind.ReturnsObject)
        && _failing[spot.Number] > 0 && _passing[spot.Number] == 0
        && _passing[spot.Method.Spots[0].Number] > 0;

    private IEnumerable<SourceEdit> EditsOf(CoveredMethod method) => method.File is null ? [] : _edits[method.File];

    private SourceEdit? EditAt(Spot spot) =>
        EditsOf(spot.Method)
            .FirstOrDefault(edit => spot.Line > 0 && spot.Line <= edit.LastLine && spot.LastLine >= edit.FirstLine);

    /// <summary>The most suspect spot that has a line. Within it, an edit or the failure tells the line.</summary>
    private (Spot Spot, int Line) LineOf(CoveredMethod method, double[] scores, int lineOfFrame)
    {
        var spot = method.Spots.Index()
            .OrderByDescending(each => each.Item.Line > 0 && scores[each.Index] > 0)
            .ThenByDescending(each => scores[each.Index] / WeightOf(each.Item))
            .ThenByDescending(each => each.Item.Has(lineOfFrame))
            .ThenByDescending(static each => WeightOf(each.Item))
            .First().Item;
        if (EditAt(spot) is { } edit)
            return (spot, Math.Max(spot.Line, edit.FirstLine));
        return (spot, spot.Has(lineOfFrame) ? lineOfFrame : spot.Line);
    }
}
