using DebugTree.Adapters;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace DebugTree.AspNetCore;

/// <summary>What <c>AddDebugTree</c> changes among an application's services.</summary>
internal static class Registration
{
    private static readonly ServiceDescriptor RequestRoots =
        ServiceDescriptor.Singleton<IStartupFilter, RequestStartupFilter>();

    public static void Add(IServiceCollection services, Action<RequestTreeOptions>? configure)
    {
        if (configure is not null)
            services.AddSingleton(new RequestSettings.Callback(configure));
        if (services.Contains(RequestRoots))
            return;

        StockConsole.Replace(services);
        AddRecording(services);
    }

    /// <summary>For <c>debugtree run</c>.</summary>
    public static void AddBesideConsole(IServiceCollection services)
    {
        services.AddSingleton<DebuggingSession>();
        AddRecording(services);
    }

    /// <summary>Takes over the logging and the workers that are registered so far. Harmless twice.</summary>
    public static void TakeOver(IServiceCollection services)
    {
        WorkerMarker.AddTo(services);
        services.AddLogging(static logging => logging.AddDebugTree());
        FactoryDecoration.AddTo(services);
    }

    private static void AddRecording(IServiceCollection services)
    {
        // The first of each kind is the outermost.
        services.Insert(0, RequestRoots);
        services.Insert(0, ServiceDescriptor.Singleton<IConfigureOptions<HubOptions>, HubCalls>());
        services.AddSingleton<MatcherPolicy, EndpointBranches>();
        services.AddSingleton<IPostConfigureOptions<MvcOptions>, MvcActions>();
        services.AddSingleton<RequestSettings>();
        services.AddSingleton<RequestRecorder>();
        services.AddSingleton<DiagnosticSubscriptions>();
        services.AddSingleton<EventRouter>();
        services.AddSingleton<PagePaths>();
        services.AddSingleton<RequestStore>();
        services.AddSingleton<OutputPolicy>();
        services.AddSingleton<TreeSelector>();
        services.AddSingleton<IPostConfigureOptions<DebugTreeLoggerOptions>>(
            static container => container.GetRequiredService<TreeSelector>());

        // From now on, Logging.AddDebugTree registers this provider in the plain one's place.
        RemoveProvider(services, typeof(TreeLoggerProvider));
        var provider = ServiceDescriptor.Singleton<ILoggerProvider, RequestLoggerProvider>();
        services.AddSingleton(new ProviderReplacement<ServiceDescriptor>(provider));
        TakeOver(services);
    }

    private static Type? ProviderTypeOf(ServiceDescriptor service) =>
        service.ServiceType == typeof(ILoggerProvider) && !service.IsKeyedService ? service.ImplementationType : null;

    private static void RemoveProvider(IServiceCollection services, Type type)
    {
        foreach (var service in services.Where(service => ProviderTypeOf(service) == type).ToList())
            services.Remove(service);
    }
}
