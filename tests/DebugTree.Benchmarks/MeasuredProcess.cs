using System.Diagnostics;
using System.Runtime.InteropServices;

namespace DebugTree.Benchmarks;

/// <summary>One run of a program. Its CPU time is that of all its processes, and its memory is the first one's peak.</summary>
internal sealed record MeasuredProcess(double Ms, double CpuMs, double PeakMb, string Output)
{
    public static MeasuredProcess Of(params string[] arguments)
    {
        var cpuBefore = CpuOfChildren();
        var watch = Stopwatch.StartNew();
        var start = new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start);
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEndAsync();
        var peak = 0L;
        while (!process.WaitForExit(50))
            peak = Math.Max(peak, PeakOf(process));
        var elapsed = watch.Elapsed.TotalMilliseconds;

        // A run that had traced nothing would be quick.
        var notices = errors.Result.Split('\n').Where(static line => line.StartsWith("debugtree:", StringComparison.Ordinal));
        if (process.ExitCode != 0 || notices.Any(static line => !line.Contains("Rewriting")))
            throw new InvalidOperationException(errors.Result);
        return new MeasuredProcess(elapsed, CpuOfChildren() - cpuBefore, peak / 1e6, output.Result);
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    // The user and the system time come first, each as seconds and microseconds.
    private static double CpuOfChildren()
    {
        const int Children = -1;
        var usage = new long[18];
        if (getrusage(Children, usage) != 0)
            throw new InvalidOperationException("getrusage has failed.");
        return ((usage[0] + usage[2]) * 1e3) + (((int)usage[1] + (int)usage[3]) / 1e3);
    }

    [DllImport("libc")]
    private static extern int getrusage(int who, [Out] long[] usage);
}
