using System.Globalization;

namespace DebugTree.Benchmarks;

/// <summary>Whole processes, plain and under <c>debugtree run</c> with a warm cache. They take turns, and a figure is a median.</summary>
internal sealed class RunBenchmark
{
    // Fib makes this many calls for 35, and 2.7 million for 30.
    private const double CallsOfFib35 = 29_860_703;

    private static readonly string Programs = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", ".."));
    private static readonly string[] Markdig = ["render", Path.Combine(Programs, "..", "..", "docs")];
    private static readonly string Command = PathOf("DebugTree.Cli");

    private readonly string _scratch = Directory.CreateTempSubdirectory("debugtree").FullName;

    /// <param name="names">Which parts to run; none for all.</param>
    public static int Run(string[] names)
    {
        var benchmark = new RunBenchmark();
        Environment.SetEnvironmentVariable("DEBUGTREE_CACHE", benchmark._scratch);
        (string Name, Action Run)[] parts =
        [
            ("start", static () => Compare("Start-up", rounds: 15, [], ["total", "4", "8"])),
            ("call", MeasureCalls),
            ("workloads", benchmark.MeasureWorkloads),
            ("reading", benchmark.MeasureReading),
            ("memory", MeasureMemory),
        ];
        foreach (var part in parts.Where(part => names.Length == 0 || names.Contains(part.Name)))
            part.Run();

        Directory.Delete(benchmark._scratch, recursive: true);
        return 0;
    }

    // The difference between two sizes of the recursion has no start-up in it.
    private static void MeasureCalls()
    {
        string[] all = ["--max-calls", "0", "--failed"];
        Traced(all, "fib", "plain", "1");
        var rounds = Enumerable.Range(0, 5).Select(_ => new[]
        {
            Plain("fib", "bare", "35").CpuMs - Plain("fib", "bare", "1").CpuMs,
            Traced(all, "fib", "plain", "35").CpuMs - Traced(all, "fib", "plain", "1").CpuMs,
            Traced(all, "fib", "delegate", "35").CpuMs - Traced(all, "fib", "delegate", "1").CpuMs,
        }).ToList();

        var bare = Median(rounds.Select(static round => round[0])) * 1e6 / CallsOfFib35;
        Console.WriteLine($"A call with an int, in CPU time against the bare AsyncLocal's {bare:F0} ns:");
        Console.WriteLine($"  {Median(rounds.Select(static round => round[1] / round[0])):F2}× when it calls only traced code");
        Console.WriteLine($"  {Median(rounds.Select(static round => round[2] / round[0])):F2}× when it calls a delegate");
    }

    private static void MeasureMemory()
    {
        foreach (var (n, calls) in new[] { ("30", "2.7"), ("35", "30") })
        {
            foreach (var format in new[] { "text", "tree" })
            {
                var run = Traced(["--max-calls", "0", "--to", format, "-o", "/dev/null"], "fib", "plain", n);
                Console.WriteLine($"{calls} million calls, all written as {format}: {run.PeakMb:F0} MB, {run.Ms / 1e3:F1} s");
            }
        }
    }

    private static void Compare(string name, int rounds, string[] options, string[] arguments)
    {
        var cold = Traced(options, arguments);
        var times = Enumerable.Range(0, rounds).Select(_ => (Plain: Plain(arguments), Traced: Traced(options, arguments))).ToList();
        if (times.Exists(static pair => pair.Plain.Output != pair.Traced.Output))
            throw new InvalidOperationException($"{name} printed something else when it was traced.");

        var before = Median(times.Select(static pair => pair.Plain.Ms));
        var after = Median(times.Select(static pair => pair.Traced.Ms));
        Console.WriteLine($"{name}: {before:F0} ms plain, and {after - before:F0} ms more traced, {after / before:F2}×.");
        Console.WriteLine($"  The first run took {cold.Ms:F0} ms.");
    }

    private static MeasuredProcess Plain(params string[] arguments) => MeasuredProcess.Of([PathOf("Till"), .. arguments]);

    private static MeasuredProcess Traced(string[] options, params string[] arguments) =>
        MeasuredProcess.Of([Command, "run", .. options, "--", "dotnet", PathOf("Till"), .. arguments]);

    private static string PathOf(string project) => Path.Combine(Programs, project, "release", project + ".dll");

    private static double Median(IEnumerable<double> times) => times.Order().ElementAt(times.Count() / 2);

    private string[] Saving(string library) =>
        ["-o", Path.Combine(_scratch, "run.tree"), "--include", "Till", "--include", library];

    private void MeasureWorkloads()
    {
        foreach (var (library, arguments) in new[] { ("Markdig", Markdig), ("Jint", ["script"]) })
        {
            Compare($"{library}, --max-calls 1000", rounds: 3, [.. Saving(library), "--max-calls", "1000"], arguments);
            Compare($"{library}, by default", rounds: 3, Saving(library), arguments);
        }
    }

    private void MeasureReading()
    {
        foreach (var (library, arguments) in new[] { ("Markdig", Markdig), ("Jint", ["script"]) })
        {
            Traced(Saving(library), arguments);
            var recording = Directory.GetDirectories(Path.Combine(_scratch, "recordings")).Max();
            var bytes = new DirectoryInfo(recording).GetFiles().Sum(static file => file.Length);
            var profile = MeasuredProcess.Of(Command, "profile", "--by", "method", "--last").Output;
            var calls = profile.Split('\n')
                .Where(static line => line.Contains(", self ") && !line.Contains("left out"))
                .Sum(static line => long.Parse(line[(line.IndexOf('[') + 1)..line.IndexOf('x')], CultureInfo.InvariantCulture));

            var searches = Enumerable.Range(0, 3).Select(_ => MeasuredProcess.Of(Command, "search", "--last", @"Main\(.*\) = 0")).ToList();
            var seconds = Median(searches.Select(static search => search.Ms)) / 1e3;
            Console.WriteLine($"{library}: {calls / 1e6:F1} million calls of {bytes / (double)calls:F1} bytes.");
            Console.WriteLine($"  search takes {seconds * 1e7 / calls:F1} s for ten million, in {searches[0].PeakMb:F0} MB.");
        }
    }
}
