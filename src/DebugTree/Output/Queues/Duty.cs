namespace DebugTree.Output;

/// <summary>What a caller has to do about a delivery, once it has let go of the recorder's lock.</summary>
internal enum Duty
{
    None,
    WakeWriter,
    AwaitRoom,
    AwaitText,
    ReportDropping,
}
