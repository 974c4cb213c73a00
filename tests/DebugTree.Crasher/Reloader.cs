using System.Diagnostics;
using System.Runtime.InteropServices;

/// <summary>A program that lives through SIGHUP.</summary>
internal static class Reloader
{
    private static readonly ManualResetEventSlim Heard = new();
    private static PosixSignalRegistration _registration;

    /// <summary>Called before any stream starts, so that this handler comes after the library's.</summary>
    public static void HearOneSignal() => _registration = PosixSignalRegistration.Create(PosixSignal.SIGHUP, context =>
    {
        context.Cancel = true;
        Heard.Set();
    });

    public static void SignalAndWait()
    {
        Process.Start("sh", ["-c", $"kill -s HUP {Environment.ProcessId}"]).Dispose();
        Heard.Wait();
        GC.KeepAlive(_registration);
    }
}
