using DebugTree.Model;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>One item for a stream's target: top-level nodes, or one line of a live stream.</summary>
internal sealed class OutputItem
{
    private readonly Func<Forest>? _read;
    private Forest? _roots;

    public OutputItem(LiveLine line, QueueSize size)
    {
        Line = line;
        Size = size;
        if (line.Node.IsFailed)
            Importance = Importance.Failed;
        else if (line.Node.Exception is not null)
            Importance = Importance.Threw;
    }

    public OutputItem(Forest roots, QueueSize size)
    {
        _roots = roots;
        Size = size;
    }

    /// <summary>For nodes that are slow to read. A queue's thread reads them.</summary>
    public OutputItem(Func<Forest> read, QueueSize size)
    {
        _read = read;
        Size = size;
    }

    public LiveLine? Line { get; }

    public Forest Roots => _roots ??= _read!();

    public QueueSize Size { get; }

    /// <summary>The highest among its nodes.</summary>
    public Importance Importance { get; set; }

    /// <summary>For one finished root, how long it was open, whether or not its listing shows that.</summary>
    public TimeSpan? Duration { get; set; }

    /// <inheritdoc cref="NodeData.MayContinue"/>
    public bool MayContinue { get; set; }

    /// <summary>The store that the nodes are read from, which each queue holds until it has written them.</summary>
    public NodeStore? Store { get; init; }

    /// <summary>Whether open branches are marked in any format, as at a crash, a signal or a hang.</summary>
    public bool ShowsOpen { get; set; }

    /// <summary>Whether it is for FlushOnExit, so that a stream to the same writer must not filter it.</summary>
    public bool IsExitFlush { get; init; }
}
