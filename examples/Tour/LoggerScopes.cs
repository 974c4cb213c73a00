using DebugTree;
using Microsoft.Extensions.Logging;

namespace Tour;

internal static class LoggerScopes
{
    public static void Run()
    {
        #region logger
        using var factory = LoggerFactory.Create(logging => logging.AddDebugTree());
        var logger = factory.CreateLogger("Shop");

        using (logger.BeginScope("Order {Id}", 7))
        {
            logger.LogInformation("{Count} items in the basket", 2);
            using (logger.BeginScope("Payment"))
            using (Tree.Branch("check card"))
                logger.LogWarning("Card expires in {Days} days", 12);
            logger.LogInformation("Shipped");
        }
        #endregion
    }
}
