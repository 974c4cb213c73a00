using DebugTree.Diagnostics;
using DebugTree.Model;
using DebugTree.Recording;
using DebugTree.Rendering;

namespace DebugTree.Output;

/// <summary>The one way out of a recorder, so that peeks, flushes and streams never hand out a node twice.</summary>
/// <param name="tree">The tree's content.</param>
/// <param name="recorder">Its recorder, whose changes the router observes.</param>
/// <param name="noteUnhandled">Records the exception that ends the process, under the branch that threw it if that is known.</param>
internal sealed class Outlet(TreeStore tree, Recorder recorder, Action<Exception, Branch?> noteUnhandled)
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

    /// <summary>Gets a copy of what a flush or a stream takes. Set it first. A stream calls it under the recorder's lock.</summary>
    public Action<IReadOnlyList<TreeNode>>? Archive { get; set; }

    // A live stream has written everything already. What the store holds is only for the other streams, and for a crash.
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
            Fault.Absorb(error, Loss.FlushFailed);
        }
    }

    /// <summary>Writes what is recorded. What the writer does not take is put back.</summary>
    public void FlushTo(TextWriter writer, TreeFormat format)
    {
        if (Take(static tree => tree.LendStore()) is not { } store)
            return;

        var progress = new ListingProgress();
        try
        {
            store = Tidied(store)!;
            Listing.Write(writer, Read(store), format, progress);
            ArchiveCopyOf(Read(store));
        }
        catch (Exception error)
        {
            EndLoan(() => Unwritten.Of(store, progress));
            Fault.Absorb(error, Loss.FlushFailed);
            return;
        }

        EndLoan(static () => null);
        store.Release();
    }

    public void Clear() => Take(static tree => tree.TakeStore())?.Release();

    private Router NewRouter() => new(tree) { NoteUnhandled = noteUnhandled, Archive = Archive };

    private void ArchiveCopyOf(Forest forest) => Archive?.Invoke(forest.Nodes);

    private void EndLoan(Func<NodeStore?> findUnwritten)
    {
        try
        {
            var unwritten = findUnwritten();
            IFollowUp? followUp;
            using (tree.Lock())
            {
                tree.EndLoan(unwritten);
                followUp = unwritten is null ? null : _router?.AdoptWaitingRoots();
            }

            followUp?.Run();
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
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
        store = Tidied(store);
        var result = read(Read(store));
        store?.Release();
        return result;
    }

    private NodeStore? Tidied(NodeStore? store)
    {
        if (store is null)
            return null;

        var tidied = tree.Tidied(store);
        if (tidied != store)
            store.Release();
        return tidied;
    }

    private Forest Read(NodeStore? store)
    {
        var now = store is { HasSideData: true } ? tree.Clock.Now() : 0;
        return new Forest(new Recorded(store, now));
    }
}
