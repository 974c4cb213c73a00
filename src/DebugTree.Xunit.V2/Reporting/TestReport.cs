using System.Collections.Concurrent;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace DebugTree.Adapters;

/// <summary>Collects what one test's trees write, until its result is sent.</summary>
internal sealed class TestReport
{
    private static readonly AsyncLocal<TestReport?> Latest = new();

    private readonly ConcurrentQueue<string> _texts = new();
    private readonly IMessageBus? _liveBus;
    private readonly TestRun _run;

    private TestReport(ITest? test, TreeOutputAttribute settings, IMessageBus? bus = null)
    {
        Test = test;
        _liveBus = settings.Mode == StreamMode.Live ? bus : null;
        _run = new TestRun(test?.DisplayName, Write, settings);
    }

    /// <summary>The report of the test that the calling flow is running.</summary>
    public static TestReport? Current => Latest.Value is { _run.HasEnded: false } report ? report : null;

    /// <summary>Null for a test that runs before it is announced.</summary>
    public ITest? Test { get; }

    public string Output => string.Concat(_texts);

    /// <summary>Gives the calling flow the set-up tree, until <see cref="StartMethod"/>.</summary>
    public static TestReport StartAtSetUp(ITest test, TreeOutputAttribute settings, IMessageBus bus)
    {
        var report = new TestReport(test, settings, bus);
        Latest.Value = report;
        Tree.Use(report._run.SetUp.Builder);
        return report;
    }

    /// <summary>Gives the calling flow one tree for all that is left of the test.</summary>
    public static TestReport Start(ITest? test, TreeOutputAttribute settings)
    {
        var report = new TestReport(test, settings);
        Latest.Value = report;
        report._run.StartMethod();
        return report;
    }

    public void StartMethod()
    {
        // Otherwise another attribute came first, or the constructor has chosen a tree, which is nearer still.
        if (Tree.Current == _run.SetUp.Builder)
            _run.StartMethod();
    }

    public void End(ITestResultMessage result) => _run.End(hasFailed: result is ITestFailed);

    public void Discard() => _run.Discard();

    private void Write(string text)
    {
        var line = text + Environment.NewLine;
        _texts.Enqueue(line);
        _liveBus?.QueueMessage(new TestOutput(Test, line));
    }
}
