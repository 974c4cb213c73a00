using System.Diagnostics;
using DebugTree.RealCode;
using DebugTree.Weaver;

// Rewrites every method of four libraries in a copy of this program, and checks the copy against the original.
string[] libraries = ["Newtonsoft.Json", "Markdig", "Jint", "Polly.Core"];
Console.OutputEncoding = System.Text.Encoding.UTF8;
switch (args)
{
    case ["jit"]:
        return JitCheck.Run(libraries);
    case ["work", var documents]:
        await Workloads.RunAsync(documents);
        return 0;
    case [var documents]:
        return Check(documents);
    default:
        Console.Error.WriteLine("Give a folder of Markdown files.");
        return 2;
}

int Check(string documents)
{
    var copy = Directory.CreateTempSubdirectory("debugtree").FullName;
    try
    {
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory))
            File.Copy(file, Path.Combine(copy, Path.GetFileName(file)));
        var isAllTraced = libraries.Count(library => Rewrite(Path.Combine(copy, $"{library}.dll"))) == libraries.Length;

        var jit = Run(copy, "jit");
        Console.Write(jit.Output);

        var plain = Run(AppContext.BaseDirectory, "work", documents);
        var traced = Run(copy, "work", documents);
        var isSame = plain.Status == 0 && traced.Status == 0 && plain.Output == traced.Output;
        Console.Write(traced.Errors);
        var verdict = isSame ? "the same" : "NOT the same";
        Console.WriteLine($"The workloads' {plain.Output.Length} characters are {verdict} when traced.");

        var isRecorded = !traced.Errors.Contains(": 0 nodes", StringComparison.Ordinal);
        return isAllTraced && jit.Status == 0 && isSame && isRecorded ? 0 : 1;
    }
    finally
    {
        Directory.Delete(copy, recursive: true);
    }
}

static bool Rewrite(string file)
{
    var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);
    var clock = Stopwatch.StartNew();
    var report = Rewriter.Rewrite(new RewriteJob(file, file, references) { TracesEveryMethod = true });
    Console.WriteLine(
        $"{Path.GetFileName(file)}: {report.TracedCount} methods rewritten in {clock.Elapsed.TotalSeconds:0.0} s");
    foreach (var method in report.Untraced)
        Console.WriteLine($"  {method.Name} is not traced, because {method.Reason}.");
    return report is { TracedCount: > 0, Untraced.Count: 0 };
}

static (int Status, string Output, string Errors) Run(string folder, params string[] arguments)
{
    var program = Path.Combine(folder, Path.GetFileName(typeof(Workloads).Assembly.Location));
    var start = new ProcessStartInfo("dotnet", [program, .. arguments]);
    start.RedirectStandardOutput = start.RedirectStandardError = true;
    using var process = Process.Start(start);
    var errors = process.StandardError.ReadToEndAsync();
    var output = process.StandardOutput.ReadToEnd();
    process.WaitForExit();
    return (process.ExitCode, output, errors.Result);
}
