using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace DebugTree.Adapters;

/// <summary>Wraps Serilog's logger factory to see scopes begin and end, since it tells no provider.</summary>
internal sealed class ScopeFactory : ILoggerFactory
{
    private readonly Serilog.ILogger? _registered;
    private readonly bool _ownsInner;

    private ScopeFactory(ILoggerFactory inner, TreeBuilder? tree, IServiceProvider? services, bool ownsInner)
    {
        SinkConnector.Register();
        Inner = inner;
        GivenTree = tree;
        _registered = services?.GetService<Serilog.ILogger>();
        _ownsInner = ownsInner;
    }

    public ILoggerFactory Inner { get; }

    public TreeBuilder? GivenTree { get; }

    /// <summary>Null shows them.</summary>
    public Func<bool>? ShowsEmptyScopes { get; set; }

    /// <summary>Whether the framework's scope opens a request's root, as without DebugTree.AspNetCore.</summary>
    public bool OpensRequests { get; set; } = true;

    /// <summary>The logger that is probably behind the factory, for when it cannot be found there.</summary>
    public Serilog.ILogger Likely => _registered ?? Serilog.Log.Logger;

    /// <summary>Wraps a factory, unless it is wrapped already.</summary>
    /// <param name="tree">The tree that the user gave, if any.</param>
    /// <param name="services">The application's services, if it has any.</param>
    /// <param name="ownsInner">Whether disposing the wrapper disposes the factory.</param>
    public static ScopeFactory Around(
        ILoggerFactory factory, TreeBuilder? tree, IServiceProvider? services, bool ownsInner) =>
        factory as ScopeFactory ?? new ScopeFactory(factory, tree, services, ownsInner);

    public static Serilog.ILogger LikelyLogger(IServiceProvider services) =>
        services.GetService<Serilog.ILogger>() ?? Serilog.Log.Logger;

    public ILogger CreateLogger(string categoryName) =>
        new ScopeLogger(this, Inner.CreateLogger(categoryName), ScopeBranches.IsFramework(categoryName));

    public void AddProvider(ILoggerProvider provider) => Inner.AddProvider(provider);

    public void Dispose()
    {
        if (_ownsInner)
            Inner.Dispose();
    }
}
