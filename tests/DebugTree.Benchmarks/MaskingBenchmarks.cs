using BenchmarkDotNet.Attributes;

namespace DebugTree.Benchmarks;

/// <summary>What the search for secrets adds to a traced call with an ordinary string. Times are for one call.</summary>
public class MaskingBenchmarks
{
    private const string Sentence = "The order of 12 March, for shop.example/basket?id=7, went to the depot on time. ";

    private string _text;

    [Params(80, 8000)]
    public int Length { get; set; }

    [GlobalSetup]
    public void SetUp() => _text = string.Concat(Enumerable.Repeat(Sentence, Length / Sentence.Length));

    [GlobalSetup(Target = nameof(Unmasked))]
    public void SetUpUnmasked()
    {
        SetUp();
        Masking.IsEnabled = false;
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Work.Nodes)]
    public int BareAsyncLocal() => Work.BareAsyncLocal(Work.N);

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public void Unmasked() => Masked();

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public void Masked()
    {
        Fib(Work.N, _text);
        Tree.Clear();
    }

    [Traced]
    private static int Fib(int n, string text) => n < 2 ? n : Fib(n - 1, text) + Fib(n - 2, text);
}
