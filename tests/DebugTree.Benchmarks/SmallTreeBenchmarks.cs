using BenchmarkDotNet.Attributes;

namespace DebugTree.Benchmarks;

/// <summary>Times and bytes are for a whole tree of 20 nodes: fib(5) and fib(3).</summary>
public class SmallTreeBenchmarks
{
    [Benchmark(Baseline = true)]
    public int BareAsyncLocal() => Work.BareAsyncLocal(5) + Work.BareAsyncLocal(3);

    [Benchmark]
    public string RecordThenFlushString()
    {
        Work.Fib(5);
        Work.Fib(3);
        return Tree.FlushString();
    }

    [Benchmark]
    public TreeBuilder NewTreeBuilder() => new();
}
