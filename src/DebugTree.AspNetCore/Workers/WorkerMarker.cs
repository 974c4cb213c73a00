using DebugTree.Adapters;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>
/// Stands before each hosted service, and gives that service's flow its own <see cref="RequestContext"/>. A wrapper
/// could do the same, but an application may look for its service by type among the hosted ones.
/// </summary>
internal sealed class WorkerMarker(IServiceProvider services) : IHostedService, IDisposable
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
                services.Insert(i, Describe());
        }

        services.Add(Describe());
    }

    public Task StartAsync(CancellationToken cancellationToken)
    {
        var hosted = services.GetServices<IHostedService>();
        if (hosted.SkipWhile(service => service != this).ElementAtOrDefault(1) is { } next && IsWorker(next))
            _worker = CreateContext(next.GetType());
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

    private static ServiceDescriptor Describe() => ServiceDescriptor.Singleton<IHostedService, WorkerMarker>();

    private static bool IsHosted(ServiceDescriptor service) =>
        service.ServiceType == typeof(IHostedService) && !service.IsKeyedService;

    private static bool IsMarker(ServiceDescriptor service) =>
        IsHosted(service) && service.ImplementationType == typeof(WorkerMarker);

    // A library's other hosted services, such as a telemetry exporter, do no work of the application's.
    private bool IsWorker(IHostedService service)
    {
        var type = service.GetType();
        var application = services.GetRequiredService<IHostEnvironment>().ApplicationName;
        var isOwn = type.Assembly.GetName().Name == application;
        return isOwn || (service is BackgroundService && !ScopeBranches.IsFramework(type.FullName ?? ""));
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
