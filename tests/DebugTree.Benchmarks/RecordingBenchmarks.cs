using BenchmarkDotNet.Attributes;

namespace DebugTree.Benchmarks;

/// <summary>Times and bytes are for one node.</summary>
public class RecordingBenchmarks
{
    private int _listingLength;

    [Benchmark(Baseline = true, OperationsPerInvoke = Work.Nodes)]
    public int BareAsyncLocal() => Work.BareAsyncLocal(Work.N);

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public void RecordThenClear()
    {
        Work.Fib(Work.N);
        Tree.Clear();
    }

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public void RecordWithResultsThenClear()
    {
        Work.FibWithResults(Work.N);
        Tree.Clear();
    }

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public string RecordThenFlushString()
    {
        Work.Fib(Work.N);
        return Tree.FlushString();
    }

    [GlobalSetup(Target = nameof(BaselineAndABlankString))]
    public void MeasureTheListing() => _listingLength = RecordThenFlushString().Length;

    /// <summary>What the result alone costs: the baseline, then a string as long as the listing.</summary>
    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public string BaselineAndABlankString()
    {
        Work.BareAsyncLocal(Work.N);
        return new string(' ', _listingLength);
    }

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public void RecordThenFlushTo()
    {
        Work.Fib(Work.N);
        Tree.FlushTo(TextWriter.Null);
    }

    [GlobalSetup(Target = nameof(Disabled))]
    public void Disable() => Tree.IsEnabled = false;

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public int Disabled() => Work.Fib(Work.N);

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public void LeafWithAnIntHole()
    {
        using (Tree.Branch("root"))
        {
            for (var i = 1; i < Work.Nodes; i++)
                Tree.Leaf($"fib {i & 15}");
        }

        Tree.Clear();
    }

    [Benchmark(OperationsPerInvoke = 2 * Work.Nodes)]
    public void TwoThreadsUnderOneRoot()
    {
        using (Tree.Branch("root"))
        {
            var other = new Thread(() => Work.Fib(Work.N));
            other.Start();
            Work.Fib(Work.N);
            other.Join();
        }

        Tree.Clear();
    }

    [GlobalSetup(Target = nameof(RecordWithTimingsThenClear))]
    public void RecordTimings() => Tree.Default.RecordTimings = true;

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public void RecordWithTimingsThenClear() => RecordThenClear();
}
