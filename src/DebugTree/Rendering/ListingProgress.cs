using DebugTree.Recording;

namespace DebugTree.Rendering;

/// <summary>How much of a listing a writer has taken.</summary>
internal sealed class ListingProgress
{
    private int _pieces;

    /// <summary>Rises while a large tree is being written, which tells a slow writer from a blocked one.</summary>
    public int Pieces => Volatile.Read(ref _pieces);

    /// <summary>
    /// The first entry that the writer has not had whole. <see cref="NodeStore.Top"/> if it has had none, or if the
    /// format needs nodes rather than entries.
    /// </summary>
    public int FirstUnwritten { get; private set; }

    /// <summary>Whether all that is left of that entry is its exception's line.</summary>
    public bool OwesOnlyException { get; private set; }

    /// <summary>Says where the walk of a store is, while there is one.</summary>
    public Func<(int StoreEntry, bool IsAtException)>? Walk { get; set; }

    public void NotePiece()
    {
        Interlocked.Increment(ref _pieces);
        if (Walk is not null)
            (FirstUnwritten, OwesOnlyException) = Walk();
    }
}
