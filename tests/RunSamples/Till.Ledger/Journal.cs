using System.Globalization;
using Microsoft.Extensions.Logging;
using NLog;
using NLog.Extensions.Logging;
using Serilog;

namespace Till;

internal static class Journal
{
    public static Task WriteAsync()
    {
        Log.Logger = new LoggerConfiguration()
            .Filter.ByExcluding(logged => logged.Properties.ContainsKey("Hidden"))
            .WriteTo.Logger(inner => inner.WriteTo.Console(
                outputTemplate: "{Message:lj}{NewLine}", formatProvider: CultureInfo.InvariantCulture))
            .CreateLogger();
        LogManager.Setup().LoadConfiguration(rules => rules.ForLogger(NLog.LogLevel.Info).WriteToConsole("${message}"));

        Log.Error("Serilog has {Name}", "Ann");
        Log.Debug("Too low");
        Log.Information("Filtered {Hidden}", 1);
        LogManager.GetLogger("Till").Warn(CultureInfo.InvariantCulture, "NLog has {0}", 2);
        LogManager.GetLogger("Till").Debug("Too low");

        using var inner = LoggerFactory.Create(logging => logging.AddSerilog().AddNLog());
        using var outer = LoggerFactory.Create(logging => logging.AddProvider(new Forwarder(inner)));
        outer.CreateLogger("Till").LogInformation("Forwarded");
        return Task.CompletedTask;
    }

    private sealed class Forwarder(ILoggerFactory inner) : ILoggerProvider
    {
        public Microsoft.Extensions.Logging.ILogger CreateLogger(string categoryName) =>
            inner.CreateLogger(categoryName);

        public void Dispose() => inner.Dispose();
    }
}
