namespace DebugTree.Recording;

internal static class Fault
{
    /// <summary>Disposes of an exception that must not reach the code that is logging.</summary>
    public static void Absorb(Exception error)
    {
        // An interruption that hit one of our waits was meant for the program's own next one.
        if (error is ThreadInterruptedException)
            Thread.CurrentThread.Interrupt();
        else
            TreeDiagnostics.Report(error);
    }
}
