using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace DebugTree.Testing;

/// <summary>Prepares both ways in, before the server listens. It comes before the other services.</summary>
internal sealed class TestTreesStartup : IHostedService
{
    private readonly IServiceProvider _services;

    public TestTreesStartup(IServiceProvider services)
    {
        _services = services;

        // A shared server is often started by its first test, whose tree must not get the background work of the
        // others. The host makes its services on the flow that then starts them, and which ends with the start.
        Tree.Use(Tree.Default);
    }

    public Task StartAsync(CancellationToken cancellationToken)
    {
        if (_services.GetService<IHttpContextFactory>() is not SenderTreeContextFactory)
            throw new InvalidOperationException(
                "Call UseTestTrees after the application registers its own IHttpContextFactory.");

        var server = _services.GetRequiredService<IServer>();
        _services.GetRequiredService<TestServerFlow>().Start(server);
        _services.GetRequiredService<LoopbackSenders>().Start(server);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
