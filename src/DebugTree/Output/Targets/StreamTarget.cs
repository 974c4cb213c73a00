using DebugTree.Diagnostics;
using DebugTree.Rendering;

namespace DebugTree.Output;

/// <summary>Where a stream ends. One thread at a time writes to it.</summary>
internal abstract class StreamTarget
{
    /// <summary>Streams whose targets have the same destination object share a queue.</summary>
    public abstract object Destination { get; }

    public virtual bool IsConsole => false;

    /// <summary>Whether the calling thread has a lock that writing needs.</summary>
    public virtual bool IsLockedByCaller => Monitor.IsEntered(Destination);

    public ListingProgress Progress { get; } = new();

    public abstract void Write(List<OutputItem> items);

    /// <summary>Makes one call of a user's callback. One that throws does not cost the next tree.</summary>
    protected void Call<T>(Action<T> callback, T argument)
    {
        try
        {
            callback(argument);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error, LossKind.WriterFailed);
        }

        Progress.NotePiece();
    }
}
