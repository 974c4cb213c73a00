using DebugTree.Adapters;
using DebugTree.Recording;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>
/// Gets each <c>ILogger</c> event into the tree exactly once: through our provider, through our Serilog sink, or from
/// beside a logger factory that has neither.
/// </summary>
internal sealed class EventRoute : IDisposable
{
    private const string NoSink =
        "Serilog is the logger, so trees have ILogger's events without enrichment, and lack those of Serilog's own Log. "
        + "For both, add WriteTo.DebugTree() from the package DebugTree.Serilog.";

    private const string TooEarly =
        "Serilog's logger factory was registered after AddDebugTree, where this container hides it. "
        + "Call AddDebugTree after Serilog's set-up.";

    private readonly IServiceProvider _services;
    private readonly TreeChoice _trees;

    // Made late, since it starts to stream, and whether it should depends on the factory that is made after it.
    private readonly Lazy<ILoggerProvider> _plain;
    private bool _isConnected;
    private bool _isProviderAsked;

    public EventRoute(IServiceProvider services, PlainProvider plain, TreeChoice trees)
    {
        _services = services;
        _trees = trees;
        LogContextHook.IsInMiddleware = IsInMiddleware;
        _plain = new(() => (ILoggerProvider)ActivatorUtilities.CreateInstance(services, plain.Type));
    }

    public bool GoesThroughProvider { get; private set; } = true;

    /// <summary>Chooses the route for the application's factory.</summary>
    /// <returns>What makes loggers in its place; null if it can stay as it is.</returns>
    public Func<string, ILogger>? Connect(ILoggerFactory factory)
    {
        _isConnected = true;
        _trees.Sink = SinkBridge.Find(factory, _services, () => _trees.ShowsEmptyScopes);
        _ = _plain.Value;
        if (_trees.Sink is { } sink)
        {
            GoesThroughProvider = false;
            return category =>
                new SinkLogger(sink.Factory.CreateLogger(category), sink, new EventChoice(category, _trees));
        }

        var isSerilogs = SinkBridge.IsSerilogs(factory);
        if (!isSerilogs && UsesProviders(factory))
            return null;

        if (isSerilogs && Tree.Default.IsEnabled)
            TreeDiagnostics.Warn(new InvalidOperationException(NoSink));
        GoesThroughProvider = false;
        var inner = SinkBridge.WithoutScopes(factory);
        return category => new TeeLogger(inner.CreateLogger(category), CreateRecorder(category));
    }

    /// <summary>Starts to stream even if the factory never passed <see cref="Connect"/>.</summary>
    public void Start(ILoggerFactory factory)
    {
        _ = _plain.Value;
        if (!_isConnected && SinkBridge.IsSerilogs(factory))
            TreeDiagnostics.Warn(new InvalidOperationException(TooEarly));
    }

    public ILogger CreateProviderLogger(string category)
    {
        _isProviderAsked = true;
        return new RecordingLogger(
            () => _plain.Value.CreateLogger(category),
            new EventChoice(category, _trees),
            isInUse: () => GoesThroughProvider);
    }

    public void Dispose()
    {
        if (_plain.IsValueCreated)
            _plain.Value.Dispose();
    }

    // A hub call has a root of its own, no endpoint, and its connection as its carrier.
    private static bool IsInMiddleware(Step step) =>
        ServedCall.Current is { Carrier: null } call && call.Root.Owned == step;

    // The other factory has its own way to the console, so it needs no flat lines from us.
    private RecordingLogger CreateRecorder(string category) =>
        new(() => _plain.Value.CreateLogger(category), new EventChoice(category, _trees), isInUse: () => !_trees.IsDisabled);

    // One that does may also redact what it passes on, so it must not be bypassed.
    private bool UsesProviders(ILoggerFactory factory)
    {
        factory.CreateLogger(nameof(DebugTree));
        return _isProviderAsked;
    }

    /// <summary>The type of the provider that <c>Logging.AddDebugTree</c> registers.</summary>
    internal sealed record PlainProvider(Type Type);
}
