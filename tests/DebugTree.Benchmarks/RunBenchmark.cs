using System.Diagnostics;

namespace DebugTree.Benchmarks;

/// <summary>Whole processes, plain and under <c>debugtree run</c> with a warm cache. The two take turns, and a figure is a median.</summary>
internal static class RunBenchmark
{
    private static readonly string Programs = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", ".."));

    public static int Run()
    {
        var scratch = Directory.CreateTempSubdirectory("debugtree").FullName;
        Environment.SetEnvironmentVariable("DEBUGTREE_CACHE", scratch);
        var manual = Path.Combine(Programs, "..", "..", "docs");
        string[] saving = ["-o", Path.Combine(scratch, "run.tree"), "--include", "Till"];

        Compare("Start-up", rounds: 15, [], ["total", "4", "8"]);
        Compare("Markdig", rounds: 3, [.. saving, "--include", "Markdig"], ["render", manual]);
        Compare("Jint", rounds: 3, [.. saving, "--include", "Jint"], ["script"]);
        Directory.Delete(scratch, recursive: true);
        return 0;
    }

    private static void Compare(string name, int rounds, string[] options, string[] arguments)
    {
        string[] plain = [PathOf("Till"), .. arguments];
        string[] traced = [PathOf("DebugTree.Cli"), "run", .. options, "--", "dotnet", .. plain];
        var cold = Time(traced);

        var times = Enumerable.Range(0, rounds).Select(_ => (Plain: Time(plain), Traced: Time(traced))).ToList();
        if (times.Exists(static pair => pair.Plain.Output != pair.Traced.Output))
            throw new InvalidOperationException($"{name} printed something else when it was traced.");

        var before = Median(times.Select(static pair => pair.Plain.Ms));
        var after = Median(times.Select(static pair => pair.Traced.Ms));
        Console.WriteLine($"{name}: {before:F0} ms plain, {after:F0} ms traced: {after - before:F0} ms more, {after / before:F2}×. The first run took {cold.Ms:F0} ms.");
    }

    private static string PathOf(string project) => Path.Combine(Programs, project, "release", project + ".dll");

    private static double Median(IEnumerable<double> times) => times.Order().ElementAt(times.Count() / 2);

    private static (double Ms, string Output) Time(string[] arguments)
    {
        var watch = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();

        // A run that had traced nothing would be quick.
        var hasComplained = errors.Result.Split('\n').Any(static line => line.StartsWith("debugtree:", StringComparison.Ordinal) && !line.Contains("Rewriting"));
        return process.ExitCode == 0 && !hasComplained ? (watch.Elapsed.TotalMilliseconds, output) : throw new InvalidOperationException(errors.Result);
    }
}
