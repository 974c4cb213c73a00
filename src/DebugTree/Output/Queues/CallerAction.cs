namespace DebugTree.Output;

/// <summary>What the logging call must do for a queued item, once it has released the store's lock.</summary>
internal enum CallerAction
{
    None,
    WakeWriter,
    WaitForSpace,
    WaitForWrite,
    ReportDropping,
}
