using DebugTree.Adapters;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>
/// Stands before each hosted service, and gives that service's flow its own <see cref="RequestContext"/>. A wrapper
/// could do the same, but an application may look for its service by type among the hosted ones.
/// </summary>
internal sealed class WorkerMarker(IServiceProvider services, IServiceCollection registrations, ServiceDescriptor own)
    : IHostedService, IDisposable
{
    // The host calls StartAsync from an async method, whose end undoes what StartAsync sets. This handler runs after
    // that, so what it sets stays in the host's loop for the next service.
    private static readonly AsyncLocal<WorkerMarker?> Starting = new(static change =>
    {
        if (change is { ThreadContextChanged: true, PreviousValue: { _isHandedOver: false } marker })
            marker.HandOver();
    });

    private RequestContext? _worker;
    private bool _isHandedOver;

    /// <summary>Harmless twice. The last marker ends the last service's context.</summary>
    public static void AddTo(IServiceCollection services)
    {
        foreach (var marker in services.Where(IsMarker).ToList())
            services.Remove(marker);
        for (var i = services.Count - 1; i >= 0; i--)
        {
            if (IsHosted(services[i]))
                services.Insert(i, Describe(services));
        }

        services.Add(Describe(services));
    }

    public Task StartAsync(CancellationToken cancellationToken)
    {
        if (FindNextType() is { } next && IsWorker(next))
            _worker = CreateContext(next);
        Starting.Value = this;
        return Task.CompletedTask;
    }

    // Services stop in reverse order, so the worker has stopped.
    public Task StopAsync(CancellationToken cancellationToken)
    {
        _worker?.Turns!.EndTurn();
        return Task.CompletedTask;
    }

    public void Dispose() => _worker?.Turns!.Dispose();

    private static ServiceDescriptor Describe(IServiceCollection registrations)
    {
        ServiceDescriptor? own = null;
        own = ServiceDescriptor.Singleton<IHostedService, WorkerMarker>(
            services => new WorkerMarker(services, registrations, own!));
        return own;
    }

    private static bool IsHosted(ServiceDescriptor service) =>
        service.ServiceType == typeof(IHostedService) && !service.IsKeyedService;

    private static bool IsMarker(ServiceDescriptor service) =>
        IsHosted(service) && TypeOf(service) == typeof(WorkerMarker);

    // A factory's delegate keeps the type that it was declared to return.
    private static Type? TypeOf(ServiceDescriptor service) =>
        service.ImplementationType
        ?? service.ImplementationInstance?.GetType()
        ?? service.ImplementationFactory?.GetType().GenericTypeArguments[^1];

    private Type? FindNextType()
    {
        var hosted = registrations.Where(IsHosted).ToList();

        // Asking the container would construct each service that is no singleton once more.
        if (hosted.Exists(static service => service.Lifetime != ServiceLifetime.Singleton))
            return hosted.SkipWhile(service => service != own).Skip(1).Select(TypeOf).FirstOrDefault();

        var instances = services.GetServices<IHostedService>();
        return instances.SkipWhile(service => service != this).ElementAtOrDefault(1)?.GetType();
    }

    // A library's other hosted services, such as a telemetry exporter, do no work of the application's.
    private bool IsWorker(Type type)
    {
        var application = services.GetRequiredService<IHostEnvironment>().ApplicationName;
        var isOwn = type.Assembly.GetName().Name == application;
        var runsInBackground = type.IsAssignableTo(typeof(BackgroundService));
        return isOwn || (runsInBackground && !ScopeBranches.IsFramework(type.FullName ?? ""));
    }

    private void HandOver()
    {
        _isHandedOver = true;
        RequestContext.Use(_worker);
    }

    private RequestContext CreateContext(Type worker)
    {
        // A host without a web server has started neither.
        services.GetRequiredService<EventRouter>().Start(services.GetRequiredService<ILoggerFactory>());
        services.GetRequiredService<DiagnosticSubscriptions>().Start();

        var recorder = services.GetRequiredService<RequestRecorder>();
        return RequestContext.ForWorker(recorder, recorder.CurrentTree, worker.Name.Split('`')[0]);
    }
}
