namespace DebugTree.Output;

/// <summary>One item that a logging call has added to one queue.</summary>
/// <param name="Number">How many items the queue had taken, this one included.</param>
/// <param name="Large">Set for an item that even a healthy writer may not finish in one wait.</param>
internal readonly record struct QueuedWrite(
    OutputQueue Queue, CallerAction Action, long Number, LargeWrite? Large = null);
