using System.Diagnostics;
using System.Runtime.InteropServices;

namespace DebugTree.Files;

/// <summary>Windows moves and deletes no file that is open, and a virus scanner opens each new one at once.</summary>
internal static class BusyFiles
{
    private const int PauseMs = 20;
    private const int TimeoutMs = 5000;

    /// <summary>Runs a move or a deletion, and on Windows repeats it for a while if it is refused.</summary>
    public static void Retry(Action change)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                change();
                return;
            }
            catch (Exception error) when (IsBusy(error) && waited.ElapsedMilliseconds < TimeoutMs)
            {
                Thread.Sleep(PauseMs);
            }
        }
    }

    // ERROR_ACCESS_DENIED and ERROR_SHARING_VIOLATION.
    private static bool IsBusy(Exception error) =>
        RuntimeInformation.IsOSPlatform(OSPlatform.Windows) && (uint)error.HResult is 0x80070005 or 0x80070020;
}
