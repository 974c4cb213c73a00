using DebugTree;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Extensions.Logging;

namespace Tour;

internal static class SerilogScopes
{
    public static void Run()
    {
        #region serilog
        using var log = new LoggerConfiguration().WriteTo.DebugTree().CreateLogger();
        using var factory = new SerilogLoggerFactory(log).WithDebugTreeScopes();
        var logger = factory.CreateLogger("Shop");

        using (log.Branch("Order {Id}", 7))
        {
            log.Information("{Count} items in the basket", 2);
            using (logger.BeginScope("Payment"))
            using (Tree.Branch("check card"))
                logger.LogWarning("Card expires in {Days} days", 12);
            log.Information("Shipped");
        }
        #endregion
    }
}
