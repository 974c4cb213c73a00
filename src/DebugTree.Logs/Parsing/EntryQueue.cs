namespace DebugTree.Logs;

/// <summary>Keeps entries in the order of their first lines, while text events among them are still open.</summary>
internal sealed class EntryQueue
{
    // Past this many waiting entries, a quiet container's open event is closed, so that the others can go on.
    private const int MaxWaiting = 1000;

    private readonly Queue<(PendingEvent? Text, LogEntry Entry)> _waiting = new();

    public void Add(LogEntry entry, PendingEvent? text = null) => _waiting.Enqueue((text, entry));

    public void CloseAll()
    {
        foreach (var (text, _) in _waiting)
            text?.Close();
    }

    /// <returns>The oldest entry, unless it is a text event that is still open.</returns>
    public LogEntry? Take()
    {
        if (!_waiting.TryPeek(out var oldest) || (oldest.Text is { IsClosed: false } && _waiting.Count <= MaxWaiting))
            return null;

        oldest.Text?.Close();
        return _waiting.Dequeue().Entry;
    }
}
