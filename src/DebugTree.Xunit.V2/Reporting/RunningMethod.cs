using Xunit.Abstractions;

namespace DebugTree.Adapters;

/// <summary>
/// The test method that the calling flow is running. A fact that retries holds back its messages, and announces only
/// its last attempt, afterwards. That attempt's report waits here until then.
/// </summary>
internal sealed class RunningMethod(ITestMethod method)
{
    private const string RowIsUnknown =
        "No tree: this theory holds back xunit's messages, so its rows cannot be told apart. Use CaptureTree.";

    private static readonly AsyncLocal<RunningMethod?> Latest = new();

    private TestReport? _lastAttempt;

    public static RunningMethod? Current => Latest.Value;

    public static void Start(ITestMethod method) => Latest.Value = new RunningMethod(method);

    public void StartUnannouncedTest()
    {
        // The constructor called CaptureTree, which is nearer.
        if (TestTree.IsCurrent || Settings.Nearest(method) is not { } settings)
            return;

        // No live line can be sent for a test that has not been reported to the runner yet.
        var atTheEnd = new TreeOutputAttribute
        {
            OnlyOnFailure = settings.OnlyOnFailure && settings.Mode != StreamMode.Live,
            FullExceptions = settings.FullExceptions,
        };
        Volatile.Write(ref _lastAttempt, TestReport.Start(test: null, atTheEnd));
    }

    /// <summary>The report of a test that is being announced, if it has run already.</summary>
    public TestReport? TakeUnannouncedTest(ITest test, TreeOutputAttribute settings)
    {
        if (Volatile.Read(ref _lastAttempt) is null)
            return null;
        if (!method.Method.GetParameters().Any())
            return Interlocked.Exchange(ref _lastAttempt, null);

        var excuse = TestReport.Start(test, settings);
        Tree.Leaf(RowIsUnknown);
        return excuse;
    }
}
