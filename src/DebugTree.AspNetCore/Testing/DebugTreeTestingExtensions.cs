using DebugTree;
using DebugTree.AspNetCore;
using DebugTree.Testing;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Microsoft.AspNetCore.Hosting;

/// <summary>Connects a server that tests share to each test's own tree.</summary>
public static class DebugTreeTestingExtensions
{
    /// <summary>
    /// Handles each request from this process with its sender's <see cref="Tree.Current"/>, so that what the server
    /// logs lands in the tree of the test that asked. It works with the TestServer, and with Kestrel on loopback. An
    /// application with the stock logger factory gets DebugTree's provider, and one with another gets
    /// <c>AddDebugTree</c>.
    /// </summary>
    /// <param name="builder">The server's builder, as in <c>ConfigureWebHost</c>.</param>
    /// <returns><paramref name="builder"/>.</returns>
    public static IWebHostBuilder UseTestTrees(this IWebHostBuilder builder) =>
        Require.NotNull(builder).ConfigureServices(Add);

    private static void Add(IServiceCollection services)
    {
        if (Last<TestServerFlow>(services) is not null)
            return;

        services.AddSingleton<DebuggingSession>();
        services.AddSingleton<TestServerFlow>();
        services.AddSingleton<LoopbackSenders>();
        services.Insert(0, ServiceDescriptor.Singleton<IHostedService, TestTreesStartup>());

        var contexts = Last<IHttpContextFactory>(services);
        services.AddSingleton<IHttpContextFactory>(provider => new SenderTreeContextFactory(
            CreateContextFactory(contexts, provider),
            provider.GetRequiredService<TestServerFlow>(),
            provider.GetRequiredService<LoopbackSenders>()));

        // Another factory, such as Serilog's, may pass nothing to a provider.
        var hasStockFactory = Last<ILoggerFactory>(services)?.ImplementationType == typeof(LoggerFactory);
        if (!hasStockFactory)
            Registration.Add(services, configure: null);
        services.AddLogging(static logging => logging.AddDebugTree());
    }

    private static ServiceDescriptor? Last<TService>(IServiceCollection services) =>
        services.LastOrDefault(static service => !service.IsKeyedService && service.ServiceType == typeof(TService));

    private static IHttpContextFactory CreateContextFactory(ServiceDescriptor? registered, IServiceProvider provider) =>
        registered switch
        {
            { ImplementationInstance: IHttpContextFactory instance } => instance,
            { ImplementationFactory: { } create } => (IHttpContextFactory)create(provider),
            { ImplementationType: { } type } => (IHttpContextFactory)ActivatorUtilities.CreateInstance(provider, type),
            _ => new DefaultHttpContextFactory(provider),
        };
}
