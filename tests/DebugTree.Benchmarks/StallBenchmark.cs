using System.Diagnostics;

namespace DebugTree.Benchmarks;

/// <summary>
/// The longest that a bystander's one leaf takes while another thread does something large to the same tree. The
/// bystander logs every 100 µs, under a root of its own. The collector's pauses stop it too, and are given apart.
/// </summary>
internal static class StallBenchmark
{
    private const int Large = 900_000;
    private const int Runs = 5;

    public static int Run()
    {
        TreeDiagnostics.Error += _ => { };
        Measure("Close a root of 900,000 leaves", tree => Closing(tree, withProperties: false));
        Measure("The same, with two properties each", tree => Closing(tree, withProperties: true));
        Measure("Record 4 million, past MaxNodes", tree => () => Fill(tree, 4_000_000, withProperties: false).Dispose());
        Measure("The same, with two properties each", tree => () => Fill(tree, 4_000_000, withProperties: true).Dispose());
        Measure("Flush 1.4 million", tree => AfterFilling(tree, () => tree.FlushTo(TextWriter.Null)));
        Measure("Peek at 1.4 million", tree => AfterFilling(tree, () => tree.PeekTo(TextWriter.Null)));
        Measure("Flush them to a writer that throws", tree => AfterFilling(tree, () => tree.FlushTo(ClosedWriter())));
        return 0;
    }

    private static StringWriter ClosedWriter()
    {
        var writer = new StringWriter();
        writer.Dispose();
        return writer;
    }

    private static Action Closing(TreeBuilder tree, bool withProperties)
    {
        var stream = tree.StreamTo(TextWriter.Null, new StreamOptions { MaxWait = Timeout.InfiniteTimeSpan });
        var root = Fill(tree, Large, withProperties);
        return () =>
        {
            root.Dispose();
            Fill(tree, 10_000, withProperties).Dispose();
            stream.Dispose();
        };
    }

    private static Action AfterFilling(TreeBuilder tree, Action read)
    {
        Fill(tree, 1_400_000, withProperties: false);
        return read;
    }

    private static ScopedBranch Fill(TreeBuilder tree, int leaves, bool withProperties)
    {
        var root = tree.AddBranch("large", default, BranchOptions.StayOutside);
        for (var i = 0; i < leaves; i++)
        {
            if (withProperties)
                root.AddLeaf("item", new NodeDetails { Level = TreeLevel.Information, Properties = [new("Index", i), new("Name", "a")] });
            else
                root.AddLeaf($"item {i}");
        }

        return root;
    }

    private static void Measure(string name, Func<TreeBuilder, Action> prepare)
    {
        var runs = Enumerable.Range(0, Runs).Select(_ => Once(prepare)).ToList();
        var all = runs.Max(run => run.All.TotalMilliseconds);
        var ours = runs.Max(run => run.Ours.TotalMilliseconds);
        Console.WriteLine($"{name,-38} longest stall {all,6:0.0} ms, {ours,6:0.0} ms without the collector's pauses");
    }

    private static (TimeSpan All, TimeSpan Ours) Once(Func<TreeBuilder, Action> prepare)
    {
        var tree = new TreeBuilder();
        var beside = tree.AddBranch("bystander", default, BranchOptions.StayOutside);
        var work = Task.Factory.StartNew(prepare(tree), TaskCreationOptions.LongRunning);
        var all = TimeSpan.Zero;
        var ours = TimeSpan.Zero;
        while (!work.IsCompleted)
        {
            var pausedBefore = GC.GetTotalPauseDuration();
            var start = Stopwatch.GetTimestamp();
            beside.AddLeaf("tick");
            var stall = Stopwatch.GetElapsedTime(start);
            all = Max(all, stall);
            ours = Max(ours, stall - (GC.GetTotalPauseDuration() - pausedBefore));
            while (Stopwatch.GetElapsedTime(start).TotalMicroseconds < 100)
                Thread.Yield();
        }

        work.Wait();
        return (all, ours);
    }

    private static TimeSpan Max(TimeSpan a, TimeSpan b) => a > b ? a : b;
}
