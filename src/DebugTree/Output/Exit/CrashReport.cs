using System.Collections.Concurrent;
using DebugTree.Diagnostics;
using DebugTree.Lifetime;
using DebugTree.Model;
using DebugTree.Rendering;
using DebugTree.Threading;

namespace DebugTree.Output;

/// <summary>
/// Prints an excerpt of the default and named trees to standard error, after an unhandled exception or before a stack
/// overflow. It is a peek, and skips a tree that is written out anyway, since a nearly spent stack may still recover.
/// </summary>
internal static class CrashReport
{
    private const int MaxTrees = 10;

    private static readonly ConcurrentQueue<(TreeBuilder Tree, string? Name)> Watched = new();

    // A second crashing thread waits here. If it returned, the process would end in the middle of the report.
    private static readonly object Printing = new();

    private static bool _hasReportedStack;
    private static bool _hasReportedException;

    static CrashReport()
    {
        AppDomain.CurrentDomain.UnhandledException += OnUnhandled;
        LoadContext.WhenUnloading(static () => AppDomain.CurrentDomain.UnhandledException -= OnUnhandled);
    }

    public static StackGuard StackGuard { get; } = new(OnStackNearlySpent);

    private static IEnumerable<(TreeBuilder Tree, string? Name)> Unwritten =>
        Watched.Where(static watched => !watched.Tree.HasOutput);

    /// <param name="tree">A tree that lives as long as the process.</param>
    /// <param name="name">Null for the default tree.</param>
    public static void Watch(TreeBuilder tree, string? name) => Watched.Enqueue((tree, name));

    private static void OnUnhandled(object? sender, UnhandledExceptionEventArgs args)
    {
        ProcessEnd.NoteCrash();
        using var releasedLocks = ReleasedLocks.Of([], [], takeBackMs: 100);
        using var _ = new UninterruptibleLock(Printing);
        var repeatsStackReport = _hasReportedStack && args.ExceptionObject is InsufficientExecutionStackException;
        if (_hasReportedException || repeatsStackReport || args.ExceptionObject is not Exception exception)
            return;

        _hasReportedException = true;
        foreach (var (tree, _) in Unwritten)
            tree.NoteUnhandled(exception, thrownIn: null);
        Print("unhandled exception");
    }

    private static void OnStackNearlySpent()
    {
        if (!Unwritten.Any())
            return;

        using var releasedLocks = ReleasedLocks.Of([], [], Timeout.Infinite);
        using var _ = new UninterruptibleLock(Printing);
        if (_hasReportedStack)
            return;

        _hasReportedStack = true;
        var thread = BackgroundWork.TryStart("DebugTree stack guard", static () => Print("the stack is nearly full"));
        if (thread is not null)
            Uninterrupted.Run(() => thread.Join(Timeout.Infinite));
    }

    private static void Print(string cause)
    {
        try
        {
            var trees = Unwritten
                .Select(static watched => (watched.Tree.Format, watched.Name, Roots: watched.Tree.Snapshot()))
                .Where(static tree => tree.Roots.Count > 0)
                .OrderByDescending(static tree => tree.Roots.Any(static root => root.HasFailure))
                .Take(MaxTrees)
                .ToList();

            foreach (var (format, name, roots) in trees)
            {
                var subject = name is null ? "The tree" : $"The tree \"{name}\"";
                var heading = new TreeNode($"DebugTree: {cause}. {subject} so far:");
                var shown = Terminal.Adapt(ListingTarget.ShowingOpen(format), Console.Error);
                Write([heading, .. TreeExcerpt.Of(roots, shown, TreeExcerpt.ReportLines / trees.Count)], shown);
            }
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    // A queue writes on a thread of its own, so a blocked standard error cannot keep the process from ending.
    private static void Write(List<TreeNode> nodes, TreeFormat format)
    {
        var queue = new OutputQueue(new WriterTarget(Console.Error, format));
        queue.Add(new OutputItem(new Forest(nodes), new QueueSize(nodes.Count, 0)), FilterMode.Final);
        queue.Drain(DrainTimeout.BeforeOverflow());
        queue.Close();
    }
}
