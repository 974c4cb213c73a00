using System.Diagnostics;
using System.Text;
using BenchmarkDotNet.Attributes;
using Spectre.Console;
using StackExchange.Profiling;

namespace DebugTree.Benchmarks;

/// <summary>What a user would pick instead, on the same work. Times and bytes are for one node.</summary>
public class AlternativeBenchmarks
{
    private static readonly ActivitySource Source = new("Fib");

    [Benchmark(Baseline = true, OperationsPerInvoke = Work.Nodes)]
    public int BareAsyncLocal() => Work.BareAsyncLocal(Work.N);

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public string DebugTree()
    {
        Work.Fib(Work.N);
        return Tree.FlushString();
    }

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public string IndentedStringBuilder()
    {
        var text = new StringBuilder();
        int Fib(int n, int depth)
        {
            text.Append(' ', 2 * depth).Append($"fib {n}").Append('\n');
            return n < 2 ? n : Fib(n - 1, depth + 1) + Fib(n - 2, depth + 1);
        }

        Fib(Work.N, 0);
        return text.ToString();
    }

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public int ActivitiesWithoutRendering()
    {
        static int Fib(int n)
        {
            using var _ = Source.StartActivity($"fib {n}");
            return n < 2 ? n : Fib(n - 1) + Fib(n - 2);
        }

        var kept = new List<Activity>();
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source == Source,
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = kept.Add,
        };
        ActivitySource.AddActivityListener(listener);
        Fib(Work.N);
        return kept.Count;
    }

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public string MiniProfilerSteps()
    {
        var profiler = MiniProfiler.StartNew("fib");
        int Fib(int n)
        {
            using var _ = profiler.Step($"fib {n}");
            return n < 2 ? n : Fib(n - 1) + Fib(n - 2);
        }

        Fib(Work.N);
        profiler.Stop(discardResults: true);
        return profiler.RenderPlainText();
    }

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public string SpectreTree()
    {
        static int Fib(int n, IHasTreeNodes parent)
        {
            var node = parent.AddNode(new Text($"fib {n}"));
            return n < 2 ? n : Fib(n - 1, node) + Fib(n - 2, node);
        }

        var tree = new Spectre.Console.Tree("");
        Fib(Work.N, tree);
        return Render(tree);
    }

    internal static string Render(Spectre.Console.Tree tree)
    {
        var text = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(text), Ansi = AnsiSupport.No });
        console.Profile.Width = 200;
        console.Write(tree);
        return text.ToString();
    }
}
