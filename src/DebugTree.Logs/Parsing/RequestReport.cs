namespace DebugTree.Logs;

/// <summary>What ASP.NET Core, or Serilog's request logging, says about a request. Of two kinds, the later one knows better.</summary>
internal sealed record RequestReport(RequestReport.Kinds Kind)
{
    /// <summary>Which message says it.</summary>
    public enum Kinds
    {
        /// <summary>ASP.NET Core's "Request starting".</summary>
        Starting,

        /// <summary>The "Request:" or "Response:" of ASP.NET Core's HTTP logging, which may come long before the end.</summary>
        Described,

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
