using DebugTree;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Context;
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

    public static void RunPushes()
    {
        #region pushes
        using var log = new LoggerConfiguration()
            .Enrich.FromLogContext()
            .WriteTo.DebugTree(excludeProperties: ["Machine"])
            .CreateLogger();

        using (LogContext.PushProperty("Machine", "web-1"))
        using (LogContext.PushProperty("Customer", "Ann"))
        using (LogContext.PushProperty("OrderId", 7))
        {
            log.Information("Received");
            using (LogContext.PushProperty("Step", "pay"))
                Tree.Leaf("card accepted");
            log.Information("Shipped");
        }
        #endregion
    }
}
