using DebugTree.Diagnostics;
using DebugTree.Model;
using DebugTree.Recording;
using DebugTree.Rendering;

namespace DebugTree.Output;

/// <summary>Takes nodes out of a tree, for peeks, flushes and streams, so that none is written twice.</summary>
/// <param name="recorder">Its recorder, whose changes the router observes.</param>
/// <param name="noteUnhandled">Records the exception that ends the process, with its branch if known.</param>
internal sealed class TreeFlusher(TreeStore tree, Recorder recorder, Action<Exception, Branch?> noteUnhandled)
{
    private Router? _router;

    public Router Router
    {
        get
        {
            var router = LazyInitializer.EnsureInitialized(ref _router, NewRouter)!;
            recorder.Observer = router;
            return router;
        }
    }

    public bool HasExitWriter => _router is { HasExitWriter: true };

    /// <summary>Gets a copy of what a flush or a stream takes, the latter under the lock. Set it first.</summary>
    public Action<IReadOnlyList<TreeNode>>? Archive { get; set; }

    // A live stream has written every node. The store then holds them only for other streams, and for a crash.
    private bool HasLiveStream => _router is { HasLiveStream: true };

    public T Peek<T>(Func<Forest, T> read)
    {
        tree.Current?.PrepareCopy();
        return ReadAndRelease(Get(static tree => tree.Current?.Copy()), read);
    }

    public T Flush<T>(Func<Forest, T> read) => ReadAndRelease(Take(static tree => tree.TakeStore()), forest =>
    {
        ArchiveCopyOf(forest);
        return read(forest);
    });

    public void PeekTo(TextWriter writer, TreeFormat format)
    {
        try
        {
            Peek(forest =>
            {
                Listing.Write(writer, forest, format);
                return true;
            });
        }
        catch (Exception error)
        {
            InternalErrors.Report(error, LossKind.FlushFailed);
        }
    }

    /// <summary>Writes what is recorded. What the writer does not take is put back.</summary>
    public void FlushTo(TextWriter writer, TreeFormat format)
    {
        if (Take(static tree => tree.BeginFlush()) is not { } store)
            return;

        var progress = new ListingProgress();
        try
        {
            store = Compacted(store)!;
            Listing.Write(writer, Read(store), format, progress);
            ArchiveCopyOf(Read(store));
        }
        catch (Exception error)
        {
            EndFlush(() => UnwrittenNodes.Of(store, progress));
            InternalErrors.Report(error, LossKind.FlushFailed);
            return;
        }

        EndFlush(static () => null);
        store.Release();
    }

    public void Clear() => Take(static tree => tree.TakeStore())?.Release();

    private Router NewRouter() => new(tree) { NoteUnhandled = noteUnhandled, Archive = Archive };

    private void ArchiveCopyOf(Forest forest) => Archive?.Invoke(forest.Nodes);

    private void EndFlush(Func<NodeStore?> findUnwritten)
    {
        try
        {
            var unwritten = findUnwritten();
            IAfterUnlockAction? afterUnlock;
            using (tree.Lock())
            {
                tree.EndFlush(unwritten);
                afterUnlock = unwritten is null ? null : _router?.AdoptWaitingRoots();
            }

            afterUnlock?.Run();
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    private NodeStore? Take(Func<TreeStore, NodeStore?> take) => Get(tree =>
    {
        _router?.ForgetWaitingRoots();
        return take(tree);
    });

    private NodeStore? Get(Func<TreeStore, NodeStore?> get)
    {
        if (tree.IsLockedByCaller)
            return null;

        using var _ = tree.Lock();
        return HasLiveStream ? null : get(tree);
    }

    private T ReadAndRelease<T>(NodeStore? store, Func<Forest, T> read)
    {
        store = Compacted(store);
        var result = read(Read(store));
        store?.Release();
        return result;
    }

    private NodeStore? Compacted(NodeStore? store)
    {
        if (store is null)
            return null;

        var compacted = tree.Compacted(store);
        if (compacted != store)
            store.Release();
        return compacted;
    }

    private Forest Read(NodeStore? store)
    {
        var now = store is { HasSideData: true } ? tree.Clock.Now() : 0;
        return new Forest(new StoreReader(store, now));
    }
}
