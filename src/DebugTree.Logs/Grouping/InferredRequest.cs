namespace DebugTree.Logs;

/// <summary>A request in a log with no ids: the events from "Request starting" to "Request finished".</summary>
internal sealed class InferredRequest(RequestReport start, DateTimeOffset? startedAt)
{
    /// <summary>Whether the events since its start are known to be its own.</summary>
    public enum States
    {
        Running,

        /// <summary>It ran alone to its end, so all the events in between belong to it.</summary>
        Finished,

        /// <summary>Another request ran at the same time, or its process was killed.</summary>
        Abandoned,
    }

    public States State { get; set; }

    public bool HasOtherPath(RequestReport end) => end.Path is not null && end.Path != start.Path;

    /// <summary>Whether an end report is another request's. Middleware rewrites paths, so those may differ.</summary>
    public bool CannotEndWith(RequestReport end, DateTimeOffset? endedAt)
    {
        if (end.Method is not null && end.Method != start.Method)
            return true;

        var passed = endedAt - startedAt;
        var isTooLong = end.Duration - passed > TimeSpan.FromSeconds(1);
        return HasOtherPath(end) && isTooLong;
    }
}
