using DebugTree.Adapters;
using DebugTree.Recording;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using SerilogAdapter = DebugTree.Adapters.SerilogAdapter<Microsoft.Extensions.Logging.ILoggerFactory>;

namespace DebugTree.AspNetCore;

/// <summary>
/// Gets each <c>ILogger</c> event into the tree exactly once: through our provider, through our Serilog sink, or from
/// beside a logger factory that has neither.
/// </summary>
internal sealed class EventRouter : IDisposable
{
    private const string NoSink =
        "Serilog may redact values, so trees have only the templates of ILogger's events and scopes. "
        + "For their values, and for Serilog's own Log, add WriteTo.DebugTree() from the package DebugTree.Serilog.";

    private const string TooEarly =
        "Serilog's logger factory was registered after AddDebugTree, where this container hides it. "
        + "Call AddDebugTree after Serilog's set-up.";

    private readonly IServiceProvider _services;
    private readonly TreeSelector _trees;

    // Lazy, since it starts a stream, and whether it should depends on the factory that is created after it.
    private readonly Lazy<ILoggerProvider> _plain;
    private bool _isConnected;
    private bool _goesThroughProvider = true;
    private bool _hasCreatedProviderLogger;
    private bool _hidesValues;

    public EventRouter(IServiceProvider services, TreeSelector trees)
    {
        _services = services;
        _trees = trees;
        LogContextHook.IsInMiddleware = IsInMiddleware;
        LogContextHook.HidesPaths = static () => RequestContext.Current is { Options.ShowPaths: false };
        _plain = new(() => ActivatorUtilities.CreateInstance<TreeLoggerProvider>(services));
    }

    /// <summary>Chooses the route for the application's factory.</summary>
    /// <returns>What makes loggers in its place; null if it can stay as it is.</returns>
    public Func<string, ILogger>? Connect(ILoggerFactory factory)
    {
        _isConnected = true;
        _trees.Sink = SerilogAdapter.Current?.Connect(factory, _services, () => _trees.ShowsEmptyScopes);
        _trees.Output.Connect(factory, hasSink: _trees.Sink is not null);
        _ = _plain.Value;
        if (_trees.Sink is { } sink)
        {
            _goesThroughProvider = false;
            return category => new SinkLogger(sink.Factory.CreateLogger(category), new EventFilter(category, _trees));
        }

        var isSerilogFactory = SerilogAdapter.IsSerilogFactory(factory);
        var usesProviders = !isSerilogFactory && UsesProviders(factory);
        _hidesValues = Masking.IsEnabled && (isSerilogFactory || (usesProviders && HasSerilogProvider()));
        if (_hidesValues && Tree.Default.IsEnabled && _trees.Output.RecordsRequests)
            TreeDiagnostics.Warn(new InvalidOperationException(NoSink));
        if (usesProviders)
            return null;
        _goesThroughProvider = false;
        var inner = SerilogAdapter.WithoutScopes(factory);

        // The other factory has its own way to the console, so a disabled tree needs no flat lines from us.
        return category =>
            new TeeLogger(inner.CreateLogger(category), CreateRecorder(category, isInUse: () => !_trees.IsDisabled));
    }

    /// <summary>Starts to stream even if the factory never passed <see cref="Connect"/>.</summary>
    public void Start(ILoggerFactory factory)
    {
        _ = _plain.Value;
        if (!_isConnected && SerilogAdapter.IsSerilogFactory(factory))
            TreeDiagnostics.Warn(new InvalidOperationException(TooEarly));
    }

    public ILogger CreateProviderLogger(string category)
    {
        _hasCreatedProviderLogger = true;
        return CreateRecorder(category, isInUse: () => _goesThroughProvider);
    }

    public void Dispose()
    {
        if (_plain.IsValueCreated)
            _plain.Value.Dispose();
    }

    // A hub call has a root of its own, no endpoint, and its connection as its carrier.
    private static bool IsInMiddleware(ScopeFrame frame) =>
        RequestContext.Current is { Carrier: null } call && call.Root.Owned == frame;

    private RecordingLogger CreateRecorder(string category, Func<bool> isInUse) =>
        new(() => CreatePlainLogger(category), new EventFilter(category, _trees), isInUse);

    private ILogger CreatePlainLogger(string category)
    {
        var logger = _plain.Value.CreateLogger(category);
        return _hidesValues ? new TemplateOnlyLogger(logger) : logger;
    }

    private bool HasSerilogProvider() => _services.GetServices<ILoggerProvider>().Any(
        static provider => provider.GetType().FullName == "Serilog.Extensions.Logging.SerilogLoggerProvider");

    // A factory that uses providers may redact what it passes to them, so it must not be bypassed.
    private bool UsesProviders(ILoggerFactory factory)
    {
        factory.CreateLogger(nameof(DebugTree));
        return _hasCreatedProviderLogger;
    }
}
