using DebugTree.Model;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>The one way out of a recorder, so that peeks, flushes and streams never hand out a node twice.</summary>
internal sealed class Outlet(Recorder recorder, TreeFormat format)
{
    private Dispatcher? _dispatcher;

    public TreeFormat Format => format;

    private Dispatcher Dispatcher => _dispatcher ?? Interlocked.CompareExchange(ref _dispatcher, new Dispatcher(recorder), null) ?? _dispatcher;

    public Forest Peek()
    {
        NodeStore? store;
        using (recorder.Lock())
            store = _dispatcher is { HasLive: true } ? null : recorder.Tidy()?.CopyForReading();
        return Read(store);
    }

    /// <summary>Removes what is recorded, and lends it to <paramref name="read"/>.</summary>
    public T Flush<T>(Func<Forest, T> read)
    {
        var store = Remove(tidy: true);
        var result = read(Read(store));
        store?.Recycle();
        return result;
    }

    public void Discard() => Remove(tidy: false)?.Recycle();

    public IDisposable Stream(IStreamTarget target, StreamOptions options) => Dispatcher.Subscribe(target, options);

    /// <summary>Gives all that is left to a last target, and to the streams that write elsewhere, and waits for them.</summary>
    public void FlushAtExit(IStreamTarget target) => Dispatcher.Drain(new Channel(target));

    private Forest Read(NodeStore? store) => new(new Recorded(store, store is { HasSideData: true } ? recorder.Clock.Now() : 0));

    private NodeStore? Remove(bool tidy)
    {
        using (recorder.Lock())
        {
            if (_dispatcher is not { HasLive: true })
            {
                var store = tidy ? recorder.Tidy() : recorder.Current;
                recorder.Reset();
                _dispatcher?.Forget();
                return store;
            }
        }

        // A live stream has written everything already. What the store holds is only for the other streams.
        return null;
    }
}
