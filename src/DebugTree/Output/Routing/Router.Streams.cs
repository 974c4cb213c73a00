using DebugTree.Lifetime;
using DebugTree.Recording;

namespace DebugTree.Output;

// Streams coming and going.
internal sealed partial class Router
{
    private IEnumerable<OutputQueue> Queues => _live.Concat(_completed);

    public IDisposable Subscribe(StreamTarget target, StreamOptions options)
    {
        OutputQueue queue;
        IFollowUp? followUp;
        var fresh = new OutputQueue(target);
        using (_tree.Lock())
        {
            queue = QueueTo(target.Destination) ?? fresh;

            // A live stream starts with a listing of what came before it.
            var turnsLive = options.Mode == StreamMode.Live && !queue.Rules.IsLive;
            SetRules(queue, queue.Rules.With(options));
            if (turnsLive)
                SendRest([queue], _taker.CopyAll(now: 0), Admission.Unjudged);
            followUp = AdoptWaitingRoots();
        }

        ExitHooks.Add(queue);
        ListenForExit();
        _deadlines.Run();
        followUp?.Run();
        return new Cleanup(() => Unsubscribe(queue, options));
    }

    private void Unsubscribe(OutputQueue queue, StreamOptions options)
    {
        var now = _tree.Clock.Now();
        IFollowUp? followUp;
        using (_tree.Lock())
        {
            var wasLive = queue.Rules.IsLive;
            var others = _completed.Where(other => other != queue).ToArray();
            SetRules(queue, queue.Rules.Without(options));

            OutputQueue[] ending = wasLive || queue.Rules.HasStreams ? [] : [queue];
            if (!Queues.Any())
                SendRest(ending, TakeAll(now), Admission.Last);
            else if (ending.Length > 0)
                SendRest(ending, _taker.CopyAll(now), Admission.Last);

            // A writer that stops being live has had all that the store holds, and must not get it again as a whole tree.
            if (wasLive && _completed.Contains(queue))
                SendRest(others, TakeAll(now), Admission.Unjudged);
            followUp = TakeErrand();
        }

        followUp?.Run();
        _deadlines.Run();
        queue.Drain(Patience.AtDispose());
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
        JudgesTrees = _completed.Any(static queue => queue.Rules.IsChoosy);
        _deadlines.MaxWait = StreamRules.Shortest(queues.Select(static queue => queue.Rules.MaxWait));
        HasStreams = queues.Count > 0;
    }

    private Remainder? TakeAll(long now)
    {
        ForgetWaitingRoots();
        var rest = _taker.TakeAll(now);
        if (rest is not null)
            Archive?.Invoke(rest.AsRecorded());
        return rest;
    }

    // What still waits is unfinished, and may be the very hang that is being looked for. Only its jobs are judged.
    private void SendRest(OutputQueue[] queues, Remainder? rest, Admission admission)
    {
        foreach (var queue in queues)
        {
            if (rest is not null)
                Send(queue, rest.ToDelivery(), admission);
        }

        rest?.Release();
    }
}
