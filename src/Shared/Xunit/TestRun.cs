using DebugTree.Rendering;

namespace DebugTree.Adapters;

/// <summary>
/// One run of one test. What its constructor and InitializeAsync record has a tree of its own, so that the report
/// shows it and <see cref="TreeAssert"/> does not see it.
/// </summary>
internal sealed class TestRun(string? name, Action<string> write, TreeOutputAttribute settings)
{
    // Once the test method has run, the set-up is the less likely cause.
    private const int SetUpLinesBeforeMethod = 40;

    private volatile TestTree? _method;
    private volatile bool _hasEnded;

    public TestTree SetUp { get; } = new(write, settings.Mode, settings.FullExceptions)
    {
        Heading = "set-up",
        TestName = name is null ? null : $"{name} set-up",
    };

    public bool HasEnded => _hasEnded;

    /// <summary>Gives the calling flow the tree of the test method.</summary>
    public void StartMethod() => _method = TestTree.Start(name, write, settings.Mode, settings.FullExceptions);

    public void End(bool hasFailed) => EndTrees(print: hasFailed || !settings.OnlyOnFailure);

    /// <summary>Ends a run that has no report.</summary>
    public void Discard() => EndTrees(print: false);

    private void EndTrees(bool print)
    {
        _hasEnded = true;
        var method = _method;
        SetUp.End(print, method is null ? TreeExcerpt.ReportLines : SetUpLinesBeforeMethod);
        method?.End(print);
    }
}
