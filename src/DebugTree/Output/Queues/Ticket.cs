namespace DebugTree.Output;

/// <summary>A caller's part in one delivery to one queue.</summary>
/// <param name="Queue">The queue.</param>
/// <param name="Duty">What the caller has to do.</param>
/// <param name="Number">How many deliveries the queue had taken, this one included.</param>
/// <param name="Large">Set for a delivery that even a healthy writer may not finish within one wait.</param>
internal readonly record struct Ticket(OutputQueue Queue, Duty Duty, long Number, LargeWrite? Large = null);
