namespace DebugTree.Tests;

internal static class Events
{
    public static ILogger Log(this HttpContext context) => context.RequestServices.GetRequiredService<ILoggerFactory>().CreateLogger("Shop");
}
