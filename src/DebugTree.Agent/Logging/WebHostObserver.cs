using System.Diagnostics;
using System.Runtime.CompilerServices;
using DebugTree.AspNetCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace DebugTree.Agent;

/// <summary>Gives each ASP.NET Core application the run's own <c>AddDebugTree</c>, as its host is built.</summary>
internal sealed class WebHostObserver(RecordedProcess process)
{
    public static void Watch(RecordedProcess process)
    {
        // Only the shared framework has this file. The ASP.NET Core 2 packages lack much of what we call.
        var depsFiles = AppContext.GetData("APP_CONTEXT_DEPS_FILES") as string ?? "";
        if (depsFiles.Contains("Microsoft.AspNetCore.App.deps.json", StringComparison.Ordinal))
            Subscribe(process);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Subscribe(RecordedProcess process)
    {
        var observer = new WebHostObserver(process);
        DiagnosticListener.AllListeners.Subscribe(new Observer<DiagnosticListener>(observer.OnListener));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Register(IServiceCollection services)
    {
        TemplateOnlyLogger.RedactedMessageOf = SerilogMessages.Take;
        Registration.AddBesideConsole(services);
        services.AddLogging(static logging => logging.AddDebugTree(static options => options.Tree = Tree.Default));
    }

    private void OnListener(DiagnosticListener listener)
    {
        var observer = new Observer<KeyValuePair<string, object?>>(OnEvent);
        if (listener.Name == "Microsoft.Extensions.Hosting")
            listener.Subscribe(observer);
        else if (listener.Name == "Microsoft.AspNetCore")
            listener.Subscribe(observer, static name => name == IncomingRequests.BeginEvent);
    }

    private void OnEvent(KeyValuePair<string, object?> hostEvent)
    {
        if (hostEvent.Key == "HostBuilding")
            Configure(hostEvent.Value!);
        else if (hostEvent.Key == "HostBuilt")
            IncomingRequests.AddHost(hostEvent.Value!);
        else if (hostEvent.Key == IncomingRequests.BeginEvent)
            IncomingRequests.Begin(hostEvent.Value!);
    }

    // The application's own registrations have all been made, or come first.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Configure(object builder) =>
        (builder as IHostBuilder)?.ConfigureServices((_, services) => TryRegister(services));

    private void TryRegister(IServiceCollection services)
    {
        var before = services.ToList();
        try
        {
            Register(services);
        }
        catch (Exception error)
        {
            services.Clear();
            before.ForEach(services.Add);
            process.Table.AddWarning($"its requests are not shown: {error.Message}");
        }
    }
}
