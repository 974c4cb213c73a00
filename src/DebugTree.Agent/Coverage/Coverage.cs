using System.Runtime.CompilerServices;
using DebugTree.Diagnostics;
using DebugTree.Run;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>
/// For code that is rewritten for <c>why</c>: what each test covers. It does not depend on what is recorded, so no
/// limit drops any of it. Nothing here throws.
/// </summary>
public static class Coverage
{
    [ThreadStatic]
    private static CoveredSpots? _current;

    // What a thread runs between tests is the set-up of its next one.
    [ThreadStatic]
    private static CoveredSpots? _between;

    /// <summary>Whether any method is covered in this process.</summary>
    internal static bool IsOn { get; private set; }

    /// <summary>The test that the calling flow is in.</summary>
    internal static CoveredSpots? CurrentTest => _current is { Test: not null } test ? test : null;

    /// <summary>What the calling flow marks, if it is in a test or in a test's set-up.</summary>
    internal static CoveredSpots? SpotsOfFlow => IsOn ? FlowState.Test.Value : null;

    /// <summary>At the start of a method: where it marks its spots, with the id of its call or with -1.</summary>
    /// <param name="method">The method's own static field.</param>
    /// <param name="count">How many spots it has.</param>
    /// <param name="description">See <see cref="CoverageText"/>.</param>
    public static long[] SpotsOf(ref int method, int count, string description) =>
        _current?.Find(method) ?? AddSpots(ref method, count, description);

    /// <summary>What a call marks its spots with.</summary>
    /// <param name="call">The call, if it is recorded.</param>
    public static long IdOf(RecordedCall? call) => call is { IsOpen: true } ? call.Id : -1;

    /// <summary>Marks the spot of a number's sign.</summary>
    /// <param name="result">What the method returns.</param>
    /// <param name="spots">The method's.</param>
    /// <param name="zero">The spot of 0, which is between the two others.</param>
    /// <param name="id">The call's.</param>
    public static void ReturnsNumber(long result, long[] spots, int zero, long id) =>
        spots[zero + Math.Sign(result)] = id;

    /// <summary>Marks the spot of null, of an empty string, or of any other object.</summary>
    /// <param name="result">What the method returns.</param>
    /// <param name="spots">The method's.</param>
    /// <param name="empty">The spot of an empty string, which is between the two others.</param>
    /// <param name="id">The call's.</param>
    public static void ReturnsObject(object? result, long[] spots, int empty, long id) =>
        spots[empty + result switch { null => -1, "" => 0, _ => 1 }] = id;

    /// <summary>Before a test's call begins.</summary>
    /// <param name="name">The test's method, with its namespace.</param>
    /// <param name="arguments">Those that can be objects.</param>
    /// <returns>False if this is the second run, and the test did not fail in the first.</returns>
    public static bool BeginTest(string name, object?[] arguments)
    {
        try
        {
            if (CurrentTest is not null)
                return true;

            var test = TestCase.Of(name, arguments);
            var running = RunningTest.Current;
            running?.IsLeftOut = !test.IsToRun;
            if (!test.IsToRun)
                return false;

            Enter(running?.Spots).Test = test;
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }

        return true;
    }

    /// <summary>Makes the calling flow mark a test's spots.</summary>
    /// <param name="spots">Null for a new test, which takes over what the thread has run since its last one.</param>
    internal static CoveredSpots Enter(CoveredSpots? spots)
    {
        IsOn = true;
        spots ??= TakeSetUp();
        FlowState.Test.Value = spots;
        return spots;
    }

    /// <summary>
    /// At the end of a top-level call that no known runner judges. One that fails outside a test is a test's set-up.
    /// </summary>
    internal static void EndTree(CallTree tree, string method, bool isFailed)
    {
        try
        {
            var spots = tree.Coverage ?? (isFailed && !tree.IsTest && CurrentTest is null ? TakeSetUp() : null);
            if (spots is not null)
                EndTest(spots, isFailed ? TestVerdict.Failed : TestVerdict.Passed, tree.Id, method, isJudged: false);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    /// <summary>Records what a test has covered so far. One that has timed out may still be running.</summary>
    /// <param name="setUp">What has failed, if the test's own method was never called.</param>
    /// <param name="isJudged">Whether the verdict is a runner's.</param>
    internal static void EndTest(CoveredSpots spots, TestVerdict verdict, long tree, string setUp, bool isJudged)
    {
        var table = RecordedProcess.Current!.Table;
        if (verdict == TestVerdict.Passed && spots.Test is { } passed)
        {
            table.AddCoverage(TestOutcome.Passed, tree, passed, spots);
        }
        else if (verdict == TestVerdict.Failed)
        {
            var outcome = isJudged && spots.Test is null ? TestOutcome.FailedInSetUp : TestOutcome.Failed;
            table.AddCoverage(outcome, tree, spots.Test ?? TestCase.NoTest(setUp), spots);
            table.AddCoverage(TestOutcome.Initialization, 0, TestCase.NoTest(""), FlowState.Initialization);
        }

        spots.End();
    }

    /// <summary>A static constructor runs for all tests, whichever of them comes first.</summary>
    /// <returns>What to give <see cref="LeaveStaticConstructor"/>.</returns>
    internal static CoveredSpots? EnterStaticConstructor()
    {
        var before = _current;
        _current = FlowState.Initialization;
        return before;
    }

    internal static void LeaveStaticConstructor(CoveredSpots? before) => _current = before;

    private static CoveredSpots TakeSetUp()
    {
        var spots = _between ?? new CoveredSpots();
        _between = null;
        _current = _current == spots ? null : _current;
        return spots;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long[] AddSpots(ref int method, int count, string description)
    {
        if (RecordedProcess.Current is not { } process || TraceSuppression.IsActive)
            return new long[count];

        IsOn = true;
        if (method == 0)
            process.Table.AddCoveredMethod(ref method, description);
        if (_current is null or { HasEnded: true })
            _current = _between ??= new CoveredSpots();
        return _current.FindOrAdd(method, count);
    }

    /// <summary>Separate, so that reading the thread's spots needs no static constructor check.</summary>
    private static class FlowState
    {
        public static readonly AsyncLocal<CoveredSpots?> Test = new(static change => _current = change.CurrentValue);

        public static readonly CoveredSpots Initialization = new();
    }
}
