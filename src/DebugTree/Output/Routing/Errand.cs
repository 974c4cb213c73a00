using DebugTree.Diagnostics;
using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>One call's tickets. A caller waits only for what it has sent itself.</summary>
internal sealed class Errand : IFollowUp
{
    private readonly List<Ticket> _tickets = new(1);

    public IFollowUp? Then { get; set; }

    public void Add(Ticket ticket) => _tickets.Add(ticket);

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
