using Microsoft.Extensions.Logging;

namespace DebugTree.Adapters;

/// <summary>What <see cref="SinkBridge"/> calls from other packages, by name. Keep the names and signatures.</summary>
internal static class BridgeEnd
{
    [ThreadStatic]
    private static bool _isMuted;

    public static bool IsMuted => _isMuted;

    public static ILoggerFactory Unwrap(ILoggerFactory factory) => (factory as ScopeFactory)?.Inner ?? factory;

    public static bool HasSink(ILoggerFactory factory, IServiceProvider services) =>
        LoggerWithSink(factory, services) is not null;

    public static Tuple<ILoggerFactory, TreeBuilder?, Func<bool, bool>>? Connect(
        ILoggerFactory factory,
        IServiceProvider services,
        Func<bool>? showsEmptyScopes)
    {
        if (LoggerWithSink(factory, services) is not { } logger)
            return null;

        var scopes = ScopeFactory.Around(factory, tree: null, services, ownsInner: false);
        scopes.ShowsEmptyScopes ??= showsEmptyScopes;
        scopes.OpensRequests = false;
        return new(scopes, TreeProbe.Ask(logger), ExchangeMuted);
    }

    private static Serilog.ILogger? LoggerWithSink(ILoggerFactory factory, IServiceProvider services)
    {
        var inner = Unwrap(factory);
        if (SinkSearch.LoggerBehind(inner.CreateLogger(nameof(DebugTree))) is { } logger)
            return SinkSearch.Behind(logger) is null ? null : logger;

        // Native AOT hides private fields. A sink that is in the logger's own configuration still answers.
        var likely = ScopeFactory.LikelyLogger(services);
        return SinkBridge.IsSerilogs(inner) && EventTap.IsIn(likely) ? likely : null;
    }

    private static bool ExchangeMuted(bool isMuted)
    {
        var wasMuted = _isMuted;
        _isMuted = isMuted;
        return wasMuted;
    }
}
