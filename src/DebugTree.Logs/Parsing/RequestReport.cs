namespace DebugTree.Logs;

/// <summary>One message about a request. Where two disagree, the later <see cref="Kinds"/> value is used.</summary>
internal sealed record RequestReport(RequestReport.Kinds Kind)
{
    /// <summary>The message that a report comes from.</summary>
    public enum Kinds
    {
        /// <summary>ASP.NET Core's "Request starting".</summary>
        Starting,

        /// <summary>HTTP logging's "Request:" or "Response:", which may come long before the end.</summary>
        HttpLogging,

        /// <summary>Serilog's "HTTP GET / responded", which is logged from inside the request.</summary>
        Responded,

        /// <summary>ASP.NET Core's "Request finished".</summary>
        Finished,
    }

    public string? Method { get; init; }

    /// <summary>Without the host and the query.</summary>
    public string? Path { get; init; }

    public int? Status { get; init; }

    public TimeSpan? Duration { get; init; }

    public bool IsEnd => Kind >= Kinds.Responded;

    public bool IsFailure => Status is >= 500 and < 600;
}
