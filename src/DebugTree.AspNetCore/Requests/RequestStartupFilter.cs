using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using Microsoft.Extensions.Options;

namespace DebugTree.AspNetCore;

/// <summary>Puts the recorder round the whole pipeline, so that a request has a tree whatever is logged.</summary>
internal sealed class RequestStartupFilter(
    RequestRecorder recorder,
    DiagnosticSubscriptions subscriptions,
    EventRouter route,
    ILoggerFactory loggers,
    IOptions<ConsoleLoggerOptions> console) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        route.Start(loggers);
        WarnOfLostConsole(app.ApplicationServices);
        subscriptions.Start();
        app.Use(rest => context => recorder.RecordAsync(context, rest));
        next(app);
    };

    // A log shipper probably reads a console with a formatter of its own.
    private void WarnOfLostConsole(IServiceProvider services)
    {
        var formatter = console.Value.FormatterName;
        var isDefault = string.IsNullOrEmpty(formatter)
            || formatter.Equals(ConsoleFormatterNames.Simple, StringComparison.OrdinalIgnoreCase);
        if (isDefault || !route.GoesThroughProvider)
            return;
        if (services.GetServices<ILoggerProvider>().OfType<ConsoleLoggerProvider>().Any())
            return;

        TreeDiagnostics.Warn(new InvalidOperationException(
            $"AddDebugTree has taken the place of the console logger with the formatter \"{formatter}\". "
            + "To have both, add that logger after it."));
    }
}
