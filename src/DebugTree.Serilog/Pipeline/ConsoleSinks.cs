using Serilog;

namespace DebugTree.Adapters;

/// <summary>Finds Serilog's own console sink beside ours.</summary>
internal static class ConsoleSinks
{
    private const string ConsoleSink = "Serilog.Sinks.SystemConsole.ConsoleSink";

    /// <param name="configuration">The one that it was added to. Inside a wrapper, that has no other sinks.</param>
    public static bool IsBeside(TreeSink ours, LoggerConfiguration configuration) =>
        HasBoth(configuration, ours) || HasBoth(Log.Logger, ours);

    private static bool HasBoth(object start, TreeSink ours)
    {
        var parts = PipelineParts.Walk(start, PipelineParts.Behind);
        return parts.Contains(ours) && parts.Exists(static part => part.GetType().FullName == ConsoleSink);
    }
}
