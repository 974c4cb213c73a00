namespace DebugTree.Toolkit;

/// <summary>A request in a log with no ids: the events from its "Request starting" to its "Request finished".</summary>
internal sealed class Bracket(string? path)
{
    public enum States
    {
        Running,

        /// <summary>It ran alone to its end. Only then are the events between surely its own.</summary>
        Finished,

        /// <summary>Another request ran at the same time, or its process was killed.</summary>
        GivenUp,
    }

    public string? Path => path;

    public States State { get; set; }
}
