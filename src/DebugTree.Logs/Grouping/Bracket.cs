namespace DebugTree.Logs;

/// <summary>A request in a log with no ids: the events from its "Request starting" to its "Request finished".</summary>
internal sealed class Bracket(RequestReport start, DateTimeOffset? startedAt)
{
    /// <summary>Whether the events since its start are known to be its own.</summary>
    public enum States
    {
        Running,

        /// <summary>It ran alone to its end. Only then are the events between surely its own.</summary>
        Finished,

        /// <summary>Another request ran at the same time, or its process was killed.</summary>
        GivenUp,
    }

    public States State { get; set; }

    public bool HasOtherPath(RequestReport end) => end.Path is not null && end.Path != start.Path;

    /// <summary>Middleware can rewrite a path, so it takes another method, or also more time than has passed.</summary>
    public bool CannotEndWith(RequestReport end, DateTimeOffset? endedAt)
    {
        if (end.Method is not null && end.Method != start.Method)
            return true;

        var passed = endedAt - startedAt;
        var isTooLong = end.Duration - passed > TimeSpan.FromSeconds(1);
        return HasOtherPath(end) && isTooLong;
    }
}
