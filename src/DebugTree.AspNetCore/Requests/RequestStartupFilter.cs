using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>Puts the recorder round the whole pipeline, so that a request has a tree whatever is logged.</summary>
internal sealed class RequestStartupFilter(
    RequestRecorder recorder,
    DiagnosticSubscriptions subscriptions,
    EventRoute route,
    ILoggerFactory loggers) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        route.Start(loggers);
        subscriptions.Start();
        app.Use(rest => context => recorder.RecordAsync(context, rest));
        next(app);
    };
}
