using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Events;

namespace DebugTree.Tests;

/// <summary>Scopes that say nothing, or hold nothing.</summary>
public class EmptyScopeTests
{
    public static TheoryData<string> Adapters => ["provider", "exact scopes"];

    [Theory]
    [MemberData(nameof(Adapters))]
    public async Task AGrpcClientsCallsAndWritesAddNoEmptyBranch(string adapter)
    {
        await using var service = await Service.StartAsync(
            (builder, _) =>
            {
                builder.WebHost.ConfigureKestrel(kestrel => kestrel.ConfigureEndpointDefaults(to => to.Protocols = HttpProtocols.Http2));
                builder.Services.AddGrpc();
            },
            (app, _) => app.MapGrpcService<Words>());
        var tree = new TreeBuilder();
        using var services = Connect(new ServiceCollection(), tree, adapter).BuildServiceProvider();
        using var channel = GrpcChannel.ForAddress(service.Client.BaseAddress, new GrpcChannelOptions
        {
            LoggerFactory = services.GetRequiredService<ILoggerFactory>(),
            HttpHandler = new SocketsHttpHandler { UseProxy = false },
            DisposeHttpClient = true,
        });

        using (tree.AddBranch("upload"))
        {
            using var call = channel.CreateCallInvoker().AsyncClientStreamingCall(Words.Joining, null, default);
            await call.RequestStream.WriteAsync("a");
            await call.RequestStream.WriteAsync("b");
            await call.RequestStream.CompleteAsync();
            tree.AddLeaf(await call);
        }

        Assert.Equal("upload{ab}", Shape.Of(tree));
    }

    [Theory]
    [InlineData("provider", true)]
    [InlineData("provider", false)]
    [InlineData("exact scopes", true)]
    [InlineData("exact scopes", false)]
    public async Task AHubsCallSitsUnderNoBlankLabel(string adapter, bool negotiates)
    {
        await using var service = await Service.StartAsync(
            (builder, tree) => Connect(builder.Services, tree, adapter).AddSignalR(),
            (app, _) => app.MapHub<Chat>("/chat"));
        string id;
        await using (var connection = new HubConnectionBuilder().WithUrl(new Uri(service.Client.BaseAddress, "/chat"), http =>
        {
            http.Transports = HttpTransportType.WebSockets;
            http.SkipNegotiation = !negotiates;
        }).Build())
        {
            await connection.StartAsync();
            id = await connection.InvokeAsync<string>(nameof(Chat.Say), "hello");
        }

        var call = negotiates ? $"TransportConnectionId:{id}{{[INF] hello}}" : "[INF] hello";
        Assert.Equal($"Request /chat{{{call}}}", Shape.Of(await service.NextTreesAsync(1)));
    }

    [Theory]
    [MemberData(nameof(Adapters))]
    public async Task AMiddlewaresScopeNeedNotMakeASilentRequestPrint(string adapter)
    {
        await using var service = await Service.StartAsync(
            (builder, tree) => Connect(builder.Services, tree, adapter, showEmptyScopes: false),
            (app, _) =>
            {
                app.Use(async (context, next) =>
                {
                    using var scope = app.Logger.BeginScope("Tenant {Id}", 7);
                    await next(context);
                });
                app.MapGet("/silent", () => app.Logger.LogDebug("filtered out"));
                app.MapGet("/loud", () => app.Logger.LogInformation("news"));
            });

        await service.Client.GetStringAsync("/silent");
        await service.Client.GetStringAsync("/loud");

        Assert.Equal("Request /loud{Tenant 7{[INF] news}}", Shape.Of(await service.NextTreesAsync(1)));
    }

    private static IServiceCollection Connect(IServiceCollection services, TreeBuilder tree, string adapter, bool showEmptyScopes = true)
    {
        if (adapter == "provider")
        {
            return services.AddLogging(logging => logging.AddFilter("Microsoft", LogLevel.Warning).AddDebugTree(o =>
            {
                o.Tree = tree;
                o.ShowEmptyScopes = showEmptyScopes;
            }));
        }

        var log = new LoggerConfiguration().MinimumLevel.Override("Microsoft", LogEventLevel.Warning).WriteTo.DebugTree(tree).CreateLogger();
        return services.AddSerilog(log, dispose: true).AddDebugTreeScopes(showEmptyScopes: showEmptyScopes);
    }

    private sealed class Chat(ILoggerFactory loggers) : Hub
    {
        public string Say(string text)
        {
            loggers.CreateLogger("Chat").LogInformation("{Text}", text);
            return Context.ConnectionId;
        }
    }
}
