using DebugTree.Lifetime;
using DebugTree.Recording;

namespace DebugTree.Output;

// Adding and removing streams.
internal sealed partial class Router
{
    private IEnumerable<OutputQueue> Queues => _live.Concat(_completed);

    public IDisposable Subscribe(StreamTarget target, StreamOptions options)
    {
        OutputQueue queue;
        IAfterUnlockAction? afterUnlock;
        var fresh = new OutputQueue(target);
        using (_tree.Lock())
        {
            queue = QueueTo(target.Destination) ?? fresh;

            // A live stream starts with a listing of what came before it.
            var turnsLive = options.Mode == StreamMode.Live && !queue.Rules.IsLive;
            SetRules(queue, queue.Rules.With(options));
            if (turnsLive)
                SendRest([queue], _extractor.CopyAll(now: 0), FilterMode.Unfiltered);
            afterUnlock = AdoptWaitingRoots();
        }

        ExitHooks.Add(queue);
        ListenForExit();
        _deadlines.Run();
        afterUnlock?.Run();
        return new DisposeAction(() => Unsubscribe(queue, options));
    }

    private void Unsubscribe(OutputQueue queue, StreamOptions options)
    {
        var now = _tree.Clock.Now();
        IAfterUnlockAction? afterUnlock;
        using (_tree.Lock())
        {
            var wasLive = queue.Rules.IsLive;
            var others = _completed.Where(other => other != queue).ToArray();
            SetRules(queue, queue.Rules.Without(options));

            OutputQueue[] ending = wasLive || queue.Rules.HasStreams ? [] : [queue];
            if (!Queues.Any())
                SendRest(ending, TakeAll(now), FilterMode.Final);
            else if (ending.Length > 0)
                SendRest(ending, _extractor.CopyAll(now), FilterMode.Final);

            // A writer that stops being live has had all that the store holds, and must not get it again as a whole
            // tree.
            if (wasLive && _completed.Contains(queue))
                SendRest(others, TakeAll(now), FilterMode.Unfiltered);
            afterUnlock = TakeAfterUnlockAction();
        }

        afterUnlock?.Run();
        _deadlines.Run();
        queue.Drain(DrainTimeout.AtDispose());
        if (!queue.Rules.HasStreams)
            queue.Close();
        ListenForExit();
    }

    private OutputQueue? QueueTo(object destination) =>
        Queues.FirstOrDefault(queue => queue.Target.Destination == destination);

    private void SetRules(OutputQueue queue, StreamRules rules)
    {
        queue.Rules = rules;
        var queues = Queues.Union([queue]).Where(static queue => queue.Rules.HasStreams).ToList();
        _live = [.. queues.Where(static queue => queue.Rules.IsLive)];
        _completed = [.. queues.Where(static queue => !queue.Rules.IsLive)];
        FiltersTrees = _completed.Any(static queue => queue.Rules.HasFilter);
        _deadlines.MaxWait = StreamRules.Shortest(queues.Select(static queue => queue.Rules.MaxWait));
        HasStreams = queues.Count > 0;
    }

    private StoreSnapshot? TakeAll(long now)
    {
        ForgetWaitingRoots();
        var rest = _extractor.TakeAll(now);
        if (rest is not null)
            Archive?.Invoke(rest.AsRecorded());
        return rest;
    }

    // What is left is unfinished and may be a hang, so only its finished jobs are filtered.
    private void SendRest(OutputQueue[] queues, StoreSnapshot? rest, FilterMode filterMode)
    {
        foreach (var queue in queues)
        {
            if (rest is not null)
                Send(queue, rest.ToOutputItem(), filterMode);
        }

        rest?.Release();
    }
}
