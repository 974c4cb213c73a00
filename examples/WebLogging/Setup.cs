using DebugTree;
using OpenTelemetry.Trace;
using Serilog;
using Serilog.Events;

namespace WebLogging;

internal static class Setup
{
    public static void Logging(WebApplicationBuilder builder, string[] args)
    {
        if (args.Contains("serilog"))
        {
            #region serilog
            builder.Services.AddSerilog(serilog => serilog
                .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
                .WriteTo.DebugTree());
            builder.Services.AddDebugTreeScopes();
            #endregion
        }
        else if (args.Contains("serilog-async"))
        {
            #region async
            builder.Services.AddSerilog(serilog => serilog
                .Enrich.WithTreePosition()
                .WriteTo.Async(to => to.DebugTree()));
            builder.Services.AddDebugTreeScopes();
            #endregion
        }
        else
        {
            #region provider
            builder.Logging.ClearProviders().AddDebugTree();
            #endregion
        }

        if (args.Contains("otlp"))
        {
            #region otlp
            Tree.Default.PublishActivities = true;
            builder.Services.AddOpenTelemetry().WithTracing(tracing => tracing
                .AddSource(TreeBuilder.ActivitySourceName)
                .AddAspNetCoreInstrumentation()
                .AddOtlpExporter());
            #endregion
        }
    }
}
