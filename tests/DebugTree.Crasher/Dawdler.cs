using System.Runtime.InteropServices;

/// <summary>Handlers run last to first, so one that is registered before DebugTree's delays the signal's effect.</summary>
internal static class Dawdler
{
    private static readonly List<PosixSignalRegistration> Registrations = [];

    /// <summary>What the tests send. On Windows, that is Ctrl+C.</summary>
    public static PosixSignal StopSignal => OperatingSystem.IsWindows() ? PosixSignal.SIGINT : PosixSignal.SIGTERM;

    public static void DelayTermination() =>
        Registrations.Add(PosixSignalRegistration.Create(StopSignal, _ => Thread.Sleep(300)));
}
