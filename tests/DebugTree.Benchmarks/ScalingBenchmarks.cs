using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;

namespace DebugTree.Benchmarks;

/// <summary>Ten times the size, in three shapes. Times are for one node, recorded and written.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
[CategoriesColumn]
public class ScalingBenchmarks
{
    private const int Small = 10_000;

    [Benchmark(Baseline = true, OperationsPerInvoke = Work.Nodes), BenchmarkCategory("Nodes")]
    public void Fib() => Fibs(1);

    [GlobalSetup(Target = nameof(TenFibs))]
    public void RaiseTheLimit() => Tree.Default.MaxNodes = 10 * Work.Nodes;

    [Benchmark(OperationsPerInvoke = 10 * Work.Nodes), BenchmarkCategory("Nodes")]
    public void TenFibs() => Fibs(10);

    [Benchmark(OperationsPerInvoke = 10 * Work.Nodes), BenchmarkCategory("Nodes")]
    public void TenFibsPastMaxNodes() => Fibs(10);

    [Benchmark(Baseline = true, OperationsPerInvoke = Small), BenchmarkCategory("Depth")]
    public void Chain() => Chain(Small);

    [Benchmark(OperationsPerInvoke = 10 * Small), BenchmarkCategory("Depth")]
    public void TenTimesAsDeep() => Chain(10 * Small);

    [Benchmark(Baseline = true, OperationsPerInvoke = Small), BenchmarkCategory("Siblings")]
    public void Siblings() => Siblings(Small);

    [Benchmark(OperationsPerInvoke = 10 * Small), BenchmarkCategory("Siblings")]
    public void TenTimesTheSiblings() => Siblings(10 * Small);

    private static void Fibs(int count)
    {
        for (var i = 0; i < count; i++)
            Work.Fib(Work.N);
        Tree.FlushTo(TextWriter.Null);
    }

    private static void Chain(int depth)
    {
        using (Tree.Branch("root"))
        {
            for (var i = 1; i < depth; i++)
                Tree.Branch($"fib {i & 15}");
        }

        Tree.FlushTo(TextWriter.Null);
    }

    private static void Siblings(int count)
    {
        using (Tree.Branch("root"))
        {
            for (var i = 1; i < count; i++)
            {
                Tree.Leaf($"fib {i & 15}");
                Tree.Default.Enter();
                Tree.Default.Exit();
            }
        }

        Tree.FlushTo(TextWriter.Null);
    }
}
