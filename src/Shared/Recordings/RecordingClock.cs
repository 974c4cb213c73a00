using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DebugTree.Run;

/// <summary>The system's monotonic clock in ticks of 100 ns. All processes of a machine share it.</summary>
internal static class RecordingClock
{
    private const long UnixFrequency = 1_000_000_000;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Now()
    {
        var stamp = Stopwatch.GetTimestamp();
        if (!OperatingSystem.IsWindows())
            return (long)((ulong)stamp / (UnixFrequency / TimeSpan.TicksPerSecond));
        return (long)(stamp * ((double)TimeSpan.TicksPerSecond / Stopwatch.Frequency));
    }
}
