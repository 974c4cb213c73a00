using DebugTree.Diagnostics;
using DebugTree.Model;
using DebugTree.Recording;
using DebugTree.Rendering;

namespace DebugTree.Output;

/// <summary>The one way out of a recorder, so that peeks, flushes and streams never hand out a node twice.</summary>
/// <param name="recorder">The tree's content.</param>
/// <param name="noteUnhandled">Records the exception that ends the process, under the branch that threw it if that is known.</param>
internal sealed class Outlet(Recorder recorder, Action<Exception, Branch?> noteUnhandled)
{
    private Router? _router;

    public Router Router => LazyInitializer.EnsureInitialized(ref _router, NewRouter)!;

    public bool HasExitWriter => _router is { HasExitWriter: true };

    /// <summary>Gets a copy of what a flush or a stream takes. Set it first. A stream calls it under the recorder's lock.</summary>
    public Action<IReadOnlyList<TreeNode>>? Archive { get; set; }

    // A live stream has written everything already. What the store holds is only for the other streams, and for a crash.
    private bool HasLiveStream => _router is { HasLiveStream: true };

    public T Peek<T>(Func<Forest, T> read)
    {
        recorder.Current?.PrepareCopy();
        return ReadAndRelease(Get(static recorder => recorder.Current?.Copy()), read);
    }

    public T Flush<T>(Func<Forest, T> read) => ReadAndRelease(Take(static recorder => recorder.TakeStore()), forest =>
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
        if (Take(static recorder => recorder.LendStore()) is not { } store)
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

    public void Clear() => Take(static recorder => recorder.TakeStore())?.Release();

    private Router NewRouter() => new(recorder) { NoteUnhandled = noteUnhandled, Archive = Archive };

    private void ArchiveCopyOf(Forest forest) => Archive?.Invoke(forest.Nodes);

    private void EndLoan(Func<NodeStore?> findUnwritten)
    {
        try
        {
            var unwritten = findUnwritten();
            IFollowUp? followUp;
            using (recorder.Lock())
            {
                recorder.EndLoan(unwritten);
                followUp = unwritten is null ? null : _router?.AdoptWaitingRoots();
            }

            followUp?.Run();
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
        }
    }

    private NodeStore? Take(Func<Recorder, NodeStore?> take) => Get(recorder =>
    {
        _router?.ForgetWaitingRoots();
        return take(recorder);
    });

    private NodeStore? Get(Func<Recorder, NodeStore?> get)
    {
        if (recorder.IsLockedByCaller)
            return null;

        using var _ = recorder.Lock();
        return HasLiveStream ? null : get(recorder);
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

        var tidied = recorder.Tidied(store);
        if (tidied != store)
            store.Release();
        return tidied;
    }

    private Forest Read(NodeStore? store)
    {
        var now = store is { HasSideData: true } ? recorder.Clock.Now() : 0;
        return new Forest(new Recorded(store, now));
    }
}
