namespace DebugTree.Diagnostics;

/// <summary>The ways in which part of a tree can go missing.</summary>
internal enum LossKind
{
    RecordingFailed,
    FlushFailed,
    WriterFailed,
    WriterTooSlow,
    WriterBlocked,
    Leak,
    BadSetUp,
}
