using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using DebugTree.Benchmarks;
using Perfolizer.Horology;

// These are no loops that BenchmarkDotNet could time.
switch (args)
{
    case ["service", .. var setUps]:
        return await ServiceBenchmark.RunAsync(setUps);
    case ["serve", var logging]:
        return await ServiceBenchmark.ServeAsync(logging);
    case ["run", .. var parts]:
        return RunBenchmark.Run(parts);
    case ["logs", .. var formats]:
        return LogReadingBenchmark.Run(formats);
    case ["turns"]:
        return TurnsBenchmark.Run();
    case ["stalls"]:
        return StallBenchmark.Run();
}

// Each case runs in a process of its own, long enough for the JIT to finish optimising.
var job = Job.Default.WithWarmupCount(4).WithIterationCount(10).WithIterationTime(TimeInterval.FromMilliseconds(700));
var config = DefaultConfig.Instance
    .AddJob(job.AsDefault())
    .AddDiagnoser(MemoryDiagnoser.Default)
    .HideColumns("Gen0", "Gen1", "Gen2", "Median", "RatioSD")
    .WithBuildTimeout(TimeSpan.FromMinutes(10));

var switcher = BenchmarkSwitcher.FromAssembly(typeof(Work).Assembly);
var summaries = switcher.Run(args.Length == 0 ? ["--filter", "*"] : args, config);
var failed = summaries.Any(run => run.HasCriticalValidationErrors || run.Reports.Any(report => !report.Success));
return failed ? 1 : 0;
