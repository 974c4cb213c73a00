using DebugTree.Diagnostics;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>One call's tickets. A caller waits only for what it has sent itself, unless it joins another's wait.</summary>
internal sealed class Errand : IFollowUp
{
    private readonly List<Ticket> _tickets = new(1);

    public IFollowUp? Then { get; set; }

    public bool IsPending => _tickets.Exists(static ticket => ticket.Queue.IsPending(ticket));

    public void Add(Ticket ticket) => _tickets.Add(ticket);

    /// <summary>Waits for the same text as another errand, which takes no more tickets by now.</summary>
    public void Join(Errand other)
    {
        foreach (var ticket in other._tickets)
        {
            var isWait = ticket.Duty is Duty.AwaitText or Duty.AwaitRoom;
            if (isWait && !ticket.Queue.Target.IsLockedByCaller)
                Add(ticket);
        }
    }

    public void Run()
    {
        try
        {
            // All the writers work at once, and the waits for them do not add up.
            var since = Moment.Now;
            foreach (var ticket in _tickets)
                ticket.Queue.Wake();
            foreach (var ticket in _tickets)
                ticket.Queue.Settle(ticket, since);
        }
        catch (Exception error)
        {
            Fault.Absorb(error);
        }

        Then?.Run();
    }
}
