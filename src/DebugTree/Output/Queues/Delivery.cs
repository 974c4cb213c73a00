using DebugTree.Model;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>Something on its way to a stream's target: top-level nodes, or one line of a live stream.</summary>
internal sealed class Delivery
{
    private readonly Func<Forest>? _read;
    private Forest? _roots;

    public Delivery(LiveLine line, Load load)
    {
        Line = line;
        Load = load;
        if (line.Node.IsFailed)
            Importance = Importance.Failed;
        else if (line.Node.Exception is not null)
            Importance = Importance.Threw;
    }

    public Delivery(Forest roots, Load load)
    {
        _roots = roots;
        Load = load;
    }

    /// <summary>For nodes that take a while to get, which is then done on a queue's thread.</summary>
    public Delivery(Func<Forest> read, Load load)
    {
        _read = read;
        Load = load;
    }

    public LiveLine? Line { get; }

    public Forest Roots => _roots ??= _read!();

    public Load Load { get; }

    /// <summary>The highest among its nodes.</summary>
    public Importance Importance { get; set; }

    /// <summary>For one finished root, how long it was open, whether or not its listing shows that.</summary>
    public TimeSpan? Duration { get; set; }

    /// <summary>The store that the nodes are read from, which each queue holds until it has written them.</summary>
    public NodeStore? Store { get; init; }

    /// <summary>Whether open branches are marked, whatever the format says: at a crash, a signal or a possible hang.</summary>
    public bool ShowsOpen { get; set; }

    /// <summary>Whether FlushOnExit has asked for it, so that a stream to the same writer must not filter it.</summary>
    public bool IsExitFlush { get; init; }
}
