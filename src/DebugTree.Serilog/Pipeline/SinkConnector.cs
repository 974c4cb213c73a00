using Microsoft.Extensions.Logging;

namespace DebugTree.Adapters;

/// <summary>Finds the sink behind a logger factory, for the provider's checks and for DebugTree.AspNetCore.</summary>
internal sealed class SinkConnector : SerilogAdapter<ILoggerFactory>
{
    public static void Register() => Current ??= new SinkConnector();

    public override bool HasSink(ILoggerFactory factory, IServiceProvider services) =>
        LoggerWithSink(factory, services) is not null;

    public override Connection? Connect(ILoggerFactory factory, IServiceProvider services, Func<bool>? showsEmptyScopes)
    {
        if (LoggerWithSink(factory, services) is not { } logger)
            return null;

        var scopes = ScopeFactory.Around(factory, tree: null, services, ownsInner: false);
        scopes.ShowsEmptyScopes ??= showsEmptyScopes;
        scopes.OpensRequests = false;
        return new Connection(scopes, TreeProbe.TreeOf(logger));
    }

    protected override ILoggerFactory Unwrap(ILoggerFactory factory) => (factory as ScopeFactory)?.Inner ?? factory;

    private Serilog.ILogger? LoggerWithSink(ILoggerFactory factory, IServiceProvider services)
    {
        var inner = Unwrap(factory);
        if (SinkSearch.LoggerBehind(inner.CreateLogger(nameof(DebugTree))) is { } logger)
            return SinkSearch.Behind(logger) is null ? null : logger;

        // Native AOT hides private fields. The probe still finds a sink that is in the logger's own configuration.
        var likely = ScopeFactory.LikelyLogger(services);
        return IsSerilogFactory(inner) && TreeProbe.IsIn(likely) ? likely : null;
    }
}
