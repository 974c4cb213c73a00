using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>Puts the recorder round the whole pipeline, so that a request has a tree whatever is logged.</summary>
internal sealed class RequestStartupFilter(
    RequestRecorder recorder,
    DiagnosticSubscriptions subscriptions,
    EventRouter route,
    ILoggerFactory loggers,
    OutputPolicy output) : IStartupFilter
{
    // It is an event, since a plain line would corrupt that console too.
    private static readonly Action<ILogger, Exception?> LogNoDestination = LoggerMessage.Define(
        LogLevel.Information,
        new EventId(1, "NoDestination"),
        "AddDebugTree prints no trees, because the console has a structured format. "
        + "To see them, call MapDebugTree, or name a writer with Logging.AddDebugTree.");

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        route.Start(loggers);
        subscriptions.Start();
        app.Use(rest => context => recorder.RecordAsync(context, rest));
        next(app);
        if (output.LacksDestination)
            LogNoDestination(loggers.CreateLogger(OutputPolicy.Category), null);
    };
}
