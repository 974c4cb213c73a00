namespace DebugTree.AspNetCore;

/// <summary>The framework's loggers that say what a request's tree says already.</summary>
internal enum FrameworkLogger
{
    None,
    Hosting,
    Endpoints,
    Results,
    HttpClient,
    Database,

    /// <summary>Those that report an exception that has left an endpoint, a middleware or a hub.</summary>
    ExceptionReporters,
}
