using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using DebugTree.Adapters;
using Microsoft.Extensions.Logging;

namespace DebugTree.Agent;

/// <summary>For rewritten code: gets every <c>LoggerFactory</c>'s events into the run's tree.</summary>
public static class LoggerFactoryHooks
{
    /// <summary>The factory's constructor passes its providers through this.</summary>
    /// <param name="providers">The program's providers.</param>
    /// <returns>The same, and the run's.</returns>
    public static object? AddProvider(object? providers)
    {
        try
        {
            return RecordedProcess.Current is null || providers is null ? providers : Add(providers);
        }
        catch (Exception error)
        {
            RecordedProcess.Current!.Table.AddWarning($"its log events are not shown: {error.Message}");
            return providers;
        }
    }

    // No logging type is in this signature, so one that cannot be loaded throws inside the caller's try.
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SuppressMessage("Performance", "CA1859", Justification = "See above.")]
    private static object Add(object given)
    {
        List<ILoggerProvider> providers = [.. (IEnumerable<ILoggerProvider>)given];
        if (providers.Exists(IsOurs))
            return providers;

        // A factory with no provider, such as EF Core's own, has no level configured, and would log everything.
        var lowest = providers.Count == 0 ? LogLevel.Information : LogLevel.Trace;
        providers.Add(new TreeLoggerProvider(Tree.Default, lowest));
        return providers;
    }

    // A web application has one already.
    private static bool IsOurs(ILoggerProvider provider) =>
        OriginalAssemblies.BelongsToAgent(provider.GetType().Assembly);
}
