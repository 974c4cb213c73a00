using System.Diagnostics;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace DebugTree.Agent;

/// <summary>Gives each ASP.NET Core application the run's own <c>AddDebugTree</c>, as its host is built.</summary>
internal sealed class WebHosts(Link link) : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object?>>
{
    private const string FrameworkFile = "Microsoft.AspNetCore.Routing.dll";

    public static void Watch(Link link)
    {
        var trusted = AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "";
        if (trusted.Contains(FrameworkFile, StringComparison.Ordinal))
            Subscribe(link);
    }

    public void OnNext(DiagnosticListener listener)
    {
        if (listener.Name == "Microsoft.Extensions.Hosting")
            listener.Subscribe(this);
    }

    public void OnNext(KeyValuePair<string, object?> happening)
    {
        if (happening.Key != "HostBuilding")
            return;

        try
        {
            AddTo(happening.Value!);
        }
        catch (Exception error)
        {
            link.Say($"its requests are not shown: {error.Message}");
        }
    }

    public void OnCompleted()
    {
    }

    public void OnError(Exception error)
    {
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Subscribe(Link link) => DiagnosticListener.AllListeners.Subscribe(new WebHosts(link));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddTo(object hostBuilder)
    {
        // AddDebugTree takes the stock console's place, which here must stay.
        List<ServiceDescriptor> providers = [];
        var builder = (IHostBuilder)hostBuilder;
        builder.ConfigureServices((_, services) => providers = [.. services.Where(static service => service.ServiceType == typeof(ILoggerProvider))]);
        builder.AddDebugTree();
        builder.ConfigureServices((_, services) =>
        {
            foreach (var provider in providers.Where(provider => !services.Contains(provider)))
                services.Add(provider);
            services.AddLogging(static logging => logging.AddDebugTree(static options => options.Tree = RunCalls.Tree));
        });
    }
}
