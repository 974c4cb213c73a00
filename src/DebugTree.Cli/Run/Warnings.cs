namespace DebugTree.Cli;

/// <summary>Writes each warning once, however many processes it applies to.</summary>
internal sealed class Warnings
{
    // An agent's message can quote anything, and memory must stay bounded.
    private const int MaxCount = 100;

    private readonly HashSet<string> _written = [];

    public void Write(string message)
    {
        lock (_written)
        {
            if (_written.Count < MaxCount && _written.Add(message))
                App.Report(message);
        }
    }
}
