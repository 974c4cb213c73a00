namespace DebugTree.Logs;

/// <summary>Keeps entries in the order of their first lines, while text events among them are still open.</summary>
internal sealed class EntryQueue
{
    // A quiet container's last event holds up the others' only so long.
    private const int MaxWaiting = 1000;

    private readonly Queue<(PendingEvent? Text, LogEntry? Entry)> _waiting = new();

    public void Add(PendingEvent text) => _waiting.Enqueue((text, null));

    public void Add(LogEntry entry) => _waiting.Enqueue((null, entry));

    public void CloseAll()
    {
        foreach (var (text, _) in _waiting)
            text?.Close();
    }

    /// <returns>The oldest entry, unless it is a text event that is still open.</returns>
    public LogEntry? Take()
    {
        if (_waiting.Count == 0)
            return null;

        var (text, entry) = _waiting.Peek();
        if (_waiting.Count > MaxWaiting)
            text?.Close();

        entry ??= text!.Entry;
        if (entry is not null)
            _waiting.Dequeue();
        return entry;
    }
}
