namespace DebugTree.Diagnostics;

/// <summary>The ways in which part of a tree can go missing.</summary>
internal enum Loss
{
    RecordingFailed,
    FlushFailed,
    WriterFailed,
    WriterTooSlow,
    WriterBlocked,
    Leak,
    BadSetUp,
}
