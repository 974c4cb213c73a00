namespace DebugTree.Cli;

/// <summary>Says each thing once, however many processes it is true of.</summary>
internal sealed class Notices
{
    // An agent's message can quote anything, and memory must stay bounded.
    private const int Most = 100;

    private readonly HashSet<string> _said = [];

    public void Say(string message)
    {
        lock (_said)
        {
            if (_said.Count < Most && _said.Add(message))
                App.Say(message);
        }
    }
}
