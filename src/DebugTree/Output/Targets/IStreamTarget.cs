using DebugTree.Model;

namespace DebugTree.Output;

/// <summary>Where a stream ends. One thread at a time writes to it.</summary>
internal interface IStreamTarget
{
    /// <summary>Streams whose targets have the same destination object are shared.</summary>
    object Destination { get; }

    /// <summary>Rises while one large tree is being written, which tells a slow target from a blocked one.</summary>
    int PiecesWritten { get; }

    void Write(Forest roots);

    void Write(LiveLine line);
}
