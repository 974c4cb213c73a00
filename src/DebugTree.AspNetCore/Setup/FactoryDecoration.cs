using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>Passes the application's logger factory to the <see cref="EventRouter"/> as it is made.</summary>
internal sealed class FactoryDecoration(ServiceDescriptor original)
{
    // Another library has since wrapped or replaced this one, and a newer decoration wraps that.
    private bool _isSuperseded;

    public static void AddTo(IServiceCollection services)
    {
        var current =
            services.Last(static service => service.ServiceType == typeof(ILoggerFactory) && !service.IsKeyedService);
        if (current.ImplementationFactory?.Target is FactoryDecoration)
            return;

        var earlier = services.LastOrDefault(static service => service.ServiceType == typeof(FactoryDecoration));
        (earlier?.ImplementationInstance as FactoryDecoration)?._isSuperseded = true;

        // Let the container choose the constructor.
        if (current.ImplementationType is { } type)
            services.TryAddSingleton(type);

        var decoration = new FactoryDecoration(current);
        services[services.IndexOf(current)] = ServiceDescriptor.Singleton<ILoggerFactory>(decoration.Create);
        services.AddSingleton(decoration);
    }

    private ILoggerFactory Create(IServiceProvider services)
    {
        var factory = CreateOriginal(services);
        var isShared = original.ImplementationInstance is not null;
        var routed = _isSuperseded ? null : services.GetRequiredService<EventRouter>().Connect(factory);
        if (routed is null && !isShared)
            return factory;

        // The container disposes what is returned here, but would have left an instance that it was given alone.
        return new RoutedFactory(factory, routed ?? factory.CreateLogger, ownsInner: !isShared);
    }

    private ILoggerFactory CreateOriginal(IServiceProvider services) => original switch
    {
        { ImplementationInstance: ILoggerFactory instance } => instance,
        { ImplementationFactory: { } create } => (ILoggerFactory)create(services),
        _ => (ILoggerFactory)services.GetRequiredService(original.ImplementationType!),
    };

    /// <summary>Stands in for the application's factory, and makes its loggers by a delegate.</summary>
    private sealed class RoutedFactory(ILoggerFactory inner, Func<string, ILogger> create, bool ownsInner)
        : ILoggerFactory
    {
        public ILogger CreateLogger(string categoryName) => create(categoryName);

        public void AddProvider(ILoggerProvider provider) => inner.AddProvider(provider);

        public void Dispose()
        {
            if (ownsInner)
                inner.Dispose();
        }
    }
}
