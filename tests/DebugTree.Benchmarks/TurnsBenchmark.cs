using System.Diagnostics;

namespace DebugTree.Benchmarks;

/// <summary>
/// Differences of a few nanoseconds a node. A shared machine's speed drifts by more than that between BenchmarkDotNet's
/// processes, so here the cases take turns in one process, and a figure is the median of each round's own ratio.
/// </summary>
internal static class TurnsBenchmark
{
    private const int WarmUpRounds = 20;
    private const int Rounds = 101;
    private const string Sentence = "The order of 12 March, for shop.example/basket?id=7, went to the depot on time. ";

    public static int Run()
    {
        var longText = string.Concat(Enumerable.Repeat(Sentence, 100));
        (string Name, Func<double> Seconds)[] cases =
        [
            ("Record", () => Time(() => Work.Fib(Work.N))),
            ("Record with results", () => Time(() => Work.FibWithResults(Work.N))),
            ("[Traced]", () => Time(() => Fib(Work.N))),
            ("Masking adds, for 80 characters", () => AddedByMasking(Sentence)),
            ("Masking adds, for 8,000", () => AddedByMasking(longText)),
        ];

        var ratios = cases.ToDictionary(each => each.Name, _ => new List<double>());
        var baselines = new List<double>();
        for (var round = 0; round < WarmUpRounds + Rounds; round++)
        {
            foreach (var (name, seconds) in cases)
            {
                var baseline = Time(() => Work.BareAsyncLocal(Work.N));
                baselines.Add(baseline);
                ratios[name].Add(seconds() / baseline);
            }
        }

        var nanoseconds = baselines.Order().ElementAt(baselines.Count / 2) * 1e9 / Work.Nodes;
        Console.WriteLine($"{"The baseline",-32} {nanoseconds:0} ns a node");
        foreach (var (name, all) in ratios)
        {
            var sorted = all.Skip(WarmUpRounds).Order().ToList();
            var (low, median, high) = (sorted[Rounds / 4], sorted[Rounds / 2], sorted[Rounds * 3 / 4]);
            Console.WriteLine($"{name,-32} {median:0.00}x, or {median * nanoseconds:0} ns, with quartiles of {low:0.00} and {high:0.00}");
        }

        return 0;
    }

    private static double AddedByMasking(string text)
    {
        Masking.IsEnabled = false;
        var unmasked = Time(() => Fib(Work.N, text));
        Masking.IsEnabled = true;
        return Time(() => Fib(Work.N, text)) - unmasked;
    }

    private static double Time(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        Tree.Clear();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    [Traced]
    private static int Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2);

    [Traced]
    private static int Fib(int n, string text) => n < 2 ? n : Fib(n - 1, text) + Fib(n - 2, text);
}
