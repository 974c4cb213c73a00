using DebugTree.Model;
using DebugTree.Recording;

namespace DebugTree.Output;

// Streams coming and going, and the end of the process.
internal sealed partial class Dispatcher
{
    public IDisposable Subscribe(IStreamTarget target, StreamOptions options)
    {
        var fresh = new Channel(target) { Demand = new Demand([]) };
        Channel channel;
        using (_recorder.Lock())
        {
            channel = Array.Find(_channels, other => other.Target.Destination == target.Destination) ?? fresh;

            // A live stream starts with a listing of what came before it.
            if (options.Mode == StreamMode.Live && !channel.Demand.IsLive && CopyOfWaiting(0) is { } earlier)
                channel.Accept(earlier, mustKeep: true);

            channel.Demand = new Demand([.. channel.Demand.Streams, options]);
            Use(channel == fresh ? [.. _channels, channel] : _channels);
            AdoptWaitingRoots();
        }

        ExitHooks.DrainAtExit(this);
        _deadlines.Arm();
        Deliver();
        return new Cleanup(() => Unsubscribe(channel, options));
    }

    /// <summary>Empties the store into the streams and, if given, into a last channel, which replaces any to the same place.</summary>
    public void Drain(Channel? last = null)
    {
        var now = _recorder.Clock.Now();
        var channels = _channels;
        using (_recorder.Lock())
        {
            if (CopyOfWaiting(now) is { } waiting)
            {
                foreach (var channel in channels.Where(channel => !channel.Demand.IsLive && channel.Target.Destination != last?.Target.Destination))
                    channel.Accept(waiting, mustKeep: true, isLast: true);
                if (!HasLive)
                    last?.Accept(waiting, mustKeep: true, isLast: true);
            }

            _recorder.Reset();
            _deadlines.Clear();
        }

        foreach (var channel in channels)
            channel.Drain();
        last?.Drain();
    }

    private void Unsubscribe(Channel channel, StreamOptions options)
    {
        var now = _recorder.Clock.Now();
        using (_recorder.Lock())
        {
            var wasLive = channel.Demand.IsLive;
            var rest = new Demand([.. channel.Demand.Streams.Where(other => other != options)]);
            if (rest.Streams.Length == 0 && !wasLive && CopyOfWaiting(now) is { } waiting)
                channel.Accept(waiting, mustKeep: true, isLast: true);

            channel.Demand = rest;
            Use(rest.Streams.Length > 0 ? _channels : [.. _channels.Where(other => other != channel)]);

            // A writer that stops being live has had all that the store holds, and must not get it again as a whole tree.
            var goesOnWhole = wasLive && !rest.IsLive && rest.Streams.Length > 0;
            if (goesOnWhole && CopyOfWaiting(now) is { } forOthers)
            {
                foreach (var other in _channels.Where(other => other != channel && !other.Demand.IsLive))
                    other.Accept(forOthers, mustKeep: true, isLast: true);
            }

            if (goesOnWhole || _channels.Length == 0)
            {
                _recorder.Reset();
                Forget();
            }
        }

        channel.Drain();
        Deliver();
    }

    private void Use(Channel[] channels)
    {
        _channels = channels;
        HasLive = channels.Any(static channel => channel.Demand.IsLive);
        _hasCompleted = channels.Any(static channel => !channel.Demand.IsLive);
        _deadlines.MaxWait = Demand.Shortest(channels.Select(static channel => channel.Demand.MaxWait));
        _recorder.Observer = channels.Length > 0 ? this : null;
    }

    // What still waits is unfinished, so no predicate can judge it, and it may be the very hang that is being looked for.
    private Parcel? CopyOfWaiting(long now) => _recorder.Tidy() is { } store ? Parcel.Of(new Recorded(store.CopyForReading(), now)) : null;

    /// <summary>Sends the finished roots that were recorded before a stream came, as one parcel, and starts the clock for the open ones.</summary>
    private void AdoptWaitingRoots()
    {
        if (_recorder.Tidy() is not { } store)
            return;

        var finished = new List<Parcel>();
        for (var root = store.FirstChild(NodeStore.Top); ; root = store[root].Next)
        {
            if (store[root].Is(EntryState.Open))
                _deadlines.Add(store.IdOf(root));
            else
                finished.Add(_backlog.Take(store, root, 0, _hasCompleted));
            if (root == store[NodeStore.Top].LastChild)
                break;
        }

        if (finished.Count > 0)
        {
            var roots = finished.Count == 1 ? finished[0].Roots : new Forest([.. finished.SelectMany(static parcel => parcel.Roots!.Nodes)]);
            Send(new Parcel(roots, null, finished.Sum(static parcel => parcel.NodeCount), finished.Sum(static parcel => parcel.TextLength)), live: false, mustKeep: false);
        }

        _recorder.CollectGarbage();
    }
}
