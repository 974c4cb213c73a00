namespace DebugTree.Diagnostics;

/// <summary>Keeps DebugTree's own failures away from the program.</summary>
internal static class Fault
{
    /// <summary>Disposes of an exception that must not reach the code that is logging.</summary>
    public static void Absorb(Exception error, Loss loss = Loss.RecordingFailed)
    {
        try
        {
            TreeDiagnostics.ReportLoss(loss, error);
        }
        catch (Exception)
        {
            // Out of memory, there may be no room even to say so.
        }

        // An interruption that hit a writer's or a listener's wait was meant for the program's own next one.
        if (error is ThreadInterruptedException)
            Thread.CurrentThread.Interrupt();
    }
}
