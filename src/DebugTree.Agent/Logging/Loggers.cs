using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using DebugTree.Adapters;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace DebugTree.Agent;

/// <summary>For rewritten code: gets the events of every <c>LoggerFactory</c> into the run's tree, with a host or without.</summary>
public static class Loggers
{
    internal static Link? Link { get; set; }

    /// <summary>The factory's constructor passes its providers through this.</summary>
    /// <param name="providers">The program's providers.</param>
    /// <returns>The same, and the run's.</returns>
    public static object? WithOurs(object? providers)
    {
        try
        {
            return Link is null || providers is null ? providers : Add(providers);
        }
        catch (Exception error)
        {
            Link!.Say($"its log events are not shown: {error.Message}");
            return providers;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static List<ILoggerProvider> Add(object given)
    {
        List<ILoggerProvider> providers = [.. (IEnumerable<ILoggerProvider>)given];
        if (providers.Exists(IsOurs))
            return providers;

        var ours = new TreeLoggerProvider(new FixedOptions(), new ProviderSetUp(new ServiceCollection()));
        providers.Add(providers.Count == 0 ? new QuietProvider(ours) : ours);
        return providers;
    }

    // A web application has one already.
    private static bool IsOurs(ILoggerProvider provider) =>
        AssemblyLoadContext.GetLoadContext(provider.GetType().Assembly) == AssemblyLoadContext.GetLoadContext(typeof(Loggers).Assembly);

    private sealed class FixedOptions : IOptionsMonitor<DebugTreeLoggerOptions>
    {
        public DebugTreeLoggerOptions CurrentValue { get; } = new() { Tree = RunCalls.Tree };

        public DebugTreeLoggerOptions Get(string? name) => CurrentValue;

        public IDisposable? OnChange(Action<DebugTreeLoggerOptions, string?> listener) => null;
    }
}
