namespace DebugTree.Diagnostics;

/// <summary>Keeps DebugTree's own failures away from the program.</summary>
internal static class InternalErrors
{
    /// <summary>Reports an exception that must not reach the logging code. Never throws.</summary>
    public static void Report(Exception error, LossKind loss = LossKind.RecordingFailed)
    {
        try
        {
            TreeDiagnostics.ReportLoss(loss, error);
        }
        catch (Exception)
        {
            // When memory has run out, even the report can fail.
        }

        // The interruption was meant for the program's own next wait, so raise it again.
        if (error is ThreadInterruptedException)
            Thread.CurrentThread.Interrupt();
    }
}
