using System.Runtime.InteropServices;

/// <summary>Handlers run last to first, so one that is registered before DebugTree's delays the signal's effect.</summary>
internal static class Dawdler
{
    private static readonly List<PosixSignalRegistration> Registrations = [];

    public static void DelayTermination() =>
        Registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Thread.Sleep(300)));
}
