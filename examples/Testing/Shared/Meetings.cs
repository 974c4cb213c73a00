using System.Collections.Concurrent;

namespace Samples;

/// <summary>Lets two tests, 0 and 1, wait for each other.</summary>
internal sealed class Meetings
{
    private readonly ConcurrentDictionary<(string Place, int Who), TaskCompletionSource> _arrivals = new();

    public Task MeetAsync(string place, int me)
    {
        Arrival(place, me).SetResult();
        return Arrival(place, 1 - me).Task.WaitAsync(TimeSpan.FromSeconds(30));
    }

    private TaskCompletionSource Arrival(string place, int who) =>
        _arrivals.GetOrAdd((place, who), _ => new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
}
