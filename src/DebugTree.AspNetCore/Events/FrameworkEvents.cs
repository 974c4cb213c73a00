using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>Knows which of one category's events and scopes only repeat a request's tree.</summary>
internal sealed class FrameworkEvents(string category)
{
    private static readonly (string Prefix, FrameworkLogger Logger)[] Loggers =
    [
        ("Microsoft.AspNetCore.Hosting.Diagnostics", FrameworkLogger.Hosting),
        ("Microsoft.AspNetCore.Routing.Endpoint", FrameworkLogger.Endpoints),
        ("Microsoft.AspNetCore.Mvc.", FrameworkLogger.Results),
        ("Microsoft.AspNetCore.Http.Result", FrameworkLogger.Results),
        ("System.Net.Http.HttpClient.", FrameworkLogger.HttpClient),
        ("Microsoft.EntityFrameworkCore.", FrameworkLogger.Database),
        ("Microsoft.AspNetCore.Server.", FrameworkLogger.ExceptionReporters),
        ("Microsoft.AspNetCore.Diagnostics.", FrameworkLogger.ExceptionReporters),
        ("Microsoft.AspNetCore.SignalR.", FrameworkLogger.ExceptionReporters),
        ("Grpc.AspNetCore.Server.", FrameworkLogger.ExceptionReporters),
    ];

    private readonly FrameworkLogger _logger =
        Array.Find(Loggers, known => category.StartsWith(known.Prefix, StringComparison.Ordinal)).Logger;

    /// <summary>Its scopes stand for the connection, the request, the action or the HTTP call.</summary>
    public bool HasRepeatedScopes { get; } = RepeatsScopes(category);

    /// <summary>Whether an exception that it logs is one that the application did not handle.</summary>
    public bool ReportsUnhandled => _logger == FrameworkLogger.ExceptionReporters;

    public bool Repeats(LogLevel level, EventId id, Exception? error, RequestContext? call)
    {
        var isRoutine = level == LogLevel.Information;
        return _logger switch
        {
            // Request starting, request finished, and the end of the pipeline.
            FrameworkLogger.Hosting => isRoutine && id.Id is 1 or 2 or 16,
            FrameworkLogger.Endpoints => isRoutine,
            FrameworkLogger.Results => isRoutine && IsAboutExecuting(id.Name ?? ""),
            FrameworkLogger.HttpClient => isRoutine && call is not null,
            FrameworkLogger.Database => call is { IsLeftOut: false } && RepeatsCommand(id, error),
            FrameworkLogger.ExceptionReporters => error is not null && ShownExceptions.Contains(error),
            _ => false,
        };
    }

    // That event has the view's name, which the tree lacks.
    private static bool IsAboutExecuting(string name) =>
        name != "ViewResultExecuting"
        && (name.Contains("Execut", StringComparison.Ordinal)
            || name.StartsWith("WritingResult", StringComparison.Ordinal));

    private static bool RepeatsCommand(EventId id, Exception? error) => id.Name switch
    {
        "Microsoft.EntityFrameworkCore.Database.Command.CommandExecuting" => true,
        "Microsoft.EntityFrameworkCore.Database.Command.CommandExecuted" => true,
        "Microsoft.EntityFrameworkCore.Database.Command.CommandError" => true,
        "Microsoft.EntityFrameworkCore.Update.SaveChangesFailed" =>
            error is not null && CommandErrors.Contains(error),
        "Microsoft.EntityFrameworkCore.Query.QueryIterationFailed" =>
            error is not null && CommandErrors.Contains(error),
        _ => false,
    };

    private static bool RepeatsScopes(string category)
    {
        if (category.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal))
            return !category.Contains("ViewComponent", StringComparison.Ordinal);

        return category.StartsWith("System.Net.Http.HttpClient.", StringComparison.Ordinal)
            || category.StartsWith("Grpc.Net.Client.", StringComparison.Ordinal);
    }
}
