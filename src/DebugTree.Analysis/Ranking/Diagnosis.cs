namespace DebugTree.Analysis;

/// <summary>What <c>why</c> finds in a recording, before any of it is put into words.</summary>
internal sealed class Diagnosis
{
    // The trees of more failures would only take time: their coverage counts all the same.
    private const int MaxLoadedFailures = 20;

    public Diagnosis(RecordedRun run)
    {
        Run = run;
        Coverage = new SuiteCoverage(run.Recording);
        HasTests = Coverage.Tests.Exists(static test => test.IsTest) || run.Trees.Any(static tree => tree.IsTest);
        PassingCount = Coverage.Tests.Count(static test => !test.IsFailed);

        // An exception outside any test may well have been handled, so it counts only if nothing else explains the end.
        var hasFailedTest = Coverage.Tests.Exists(static test => test is { IsFailed: true, IsTest: true });
        var countsOthers = !HasTests || !(hasFailedTest || run.Recording.HasSucceeded);
        FailedTests = Coverage.Tests.FindAll(test => test.IsFailed && (test.IsTest || countsOthers));

        // A program that is killed, or a test that hangs, never says what it has covered.
        var covered = Coverage.Tests.Select(static test => test.Id).ToHashSet();
        var others = run.Trees
            .Where(tree => tree is { IsFailed: true, IsRerun: false } && !covered.Contains(tree.Id))
            .Where(tree => countsOthers || (tree.IsTest && !run.Recording.HasSucceeded))
            .ToList();
        var failed = FailedTests.Select(static test => (test.Id, test.Label))
            .Concat(others.Select(static tree => (tree.Id, Label: "")))
            .ToList();
        FailedCount = failed.Count;
        TestCount = PassingCount + FailedCount;
        Failures = [.. failed.Take(MaxLoadedFailures).Select(each => TestFailure.Of(run, each.Id, each.Label))];
        var edits = EditsFile.Read(run.Recording.Folder);
        Suspects = new SuspectRanking(Coverage, FailedTests, Failures, edits).Rank();
    }

    public RecordedRun Run { get; }

    public SuiteCoverage Coverage { get; }

    /// <summary>Those whose coverage is known.</summary>
    public List<CoveredTest> FailedTests { get; }

    public int FailedCount { get; }

    public int PassingCount { get; }

    public int TestCount { get; }

    public bool HasTests { get; }

    /// <summary>The first ones.</summary>
    public List<TestFailure> Failures { get; }

    /// <summary>The most suspect first.</summary>
    public List<Suspect> Suspects { get; }

    /// <summary>The failed test that shows a suspect best: the one that has run the least else.</summary>
    public CoveredTest? TestFor(Suspect suspect) =>
        FailedTests.Where(test => test.Covers(suspect.Spot)).MinBy(static test => test.Spots.Length);
}
