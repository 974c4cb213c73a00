using DebugTree.Recording;
using DebugTree.Run;

namespace DebugTree.Agent;

/// <summary>What all threads of a recorded process share.</summary>
internal sealed class RecordedProcess
{
    public RecordedProcess(ProcessFiles files)
    {
        Files = files;
        Table = new ProcessTable(files);
        Sink = new RecordingSink(this);
        MaxCalls = files.Settings.MaxRecordedCalls;
        var isRerun = Environment.GetEnvironmentVariable(RunProtocol.TestsVariable) is not null;
        MaxCallsOfTest = isRerun ? MaxCalls : files.Settings.MaxRecordedCallsOfTest;
        if (isRerun)
            Table.AddRerun();

        NeedsStart = files.Settings.NeedsStart;
        OutOfMemoryName = Table.NumberOf($"threw {nameof(OutOfMemoryException)}");
    }

    /// <summary>Null until the recording has started, and for ever if it cannot.</summary>
    public static RecordedProcess? Current { get; set; }

    public ProcessFiles Files { get; }

    public ProcessTable Table { get; }

    public RecordingSink Sink { get; }

    /// <summary>
    /// The default tree of the agent's own copy of DebugTree, which scopes, requests and events go to.
    /// </summary>
    public TreeBuilder Tree { get; } = DebugTree.Tree.Default;

    /// <summary>That tree's current branch in each flow, which may be a call.</summary>
    public FlowPosition Position { get; } = DebugTree.Tree.Default.Position;

    /// <summary>False on a library's own threads, whose queries and HTTP calls are not the program's.</summary>
    public bool IsProgramsFlow => Position.Frame is not null || DetachedWork.IsCurrent;

    public int MaxCalls { get; }

    public int MaxCallsOfTest { get; }

    public bool NeedsStart { get; }

    /// <summary>In the table from the start, since adding it takes memory.</summary>
    public int OutOfMemoryName { get; }
}
