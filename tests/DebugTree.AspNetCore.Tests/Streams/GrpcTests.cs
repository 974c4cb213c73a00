using System.Text;
using Grpc.AspNetCore.Server.Model;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace DebugTree.Tests;

public sealed class GrpcTests : IAsyncLifetime, IAsyncDisposable
{
    private static readonly Marshaller<string> Text = Marshallers.Create(Encoding.UTF8.GetBytes, Encoding.UTF8.GetString);
    private static readonly Method<string, string> Greet = new(MethodType.Unary, "Greeter", "Greet", Text, Text);
    private static readonly Method<string, string> Chat = new(MethodType.DuplexStreaming, "Greeter", "Chat", Text, Text);

    private readonly Site _server = new();
    private GrpcChannel _channel;

    public async Task InitializeAsync()
    {
        _server.Builder.AddDebugTree();
        _server.Builder.WebHost.ConfigureKestrel(kestrel => kestrel.ConfigureEndpointDefaults(listen => listen.Protocols = HttpProtocols.Http2));
        _server.Builder.Services.AddGrpc();
        _server.Builder.Services.AddSingleton<IServiceMethodProvider<Greeter>, Greeter>();
        await _server.RunAsync(app => app.MapGrpcService<Greeter>());
        _channel = Connect(null);
    }

    Task IAsyncLifetime.DisposeAsync() => DisposeAsync().AsTask();

    public ValueTask DisposeAsync()
    {
        _channel.Dispose();
        return _server.DisposeAsync();
    }

    [Fact]
    public async Task AStreamingCallIsOneTree()
    {
        await ChatAsync(_channel);

        Assert.Equal("""
            POST /Greeter/Chat = 200
            └╼ Endpoint /Greeter/Chat
              ├╼ [INF] heard a
              └╼ [INF] heard b
            """, _server.Listing(await _server.NextAsync()));
    }

    [Fact]
    public async Task ACallThatThrowsIsFailedThoughItsStatusIs200()
    {
        await Assert.ThrowsAsync<RpcException>(async () => await _channel.CreateCallInvoker().AsyncUnaryCall(Greet, null, default, "nobody"));

        var root = await _server.NextAsync();

        Assert.True(root.IsFailed);
        Assert.Equal("gRPC status Unknown", root.Children[^1].Label);
        Assert.Single(Shape.Everything([root]), node => node.Exception is not null);
    }

    [Fact]
    public async Task AClientsCallIsOneBranch()
    {
        await using var site = await Site.StartAsync(app => app.MapGet("/", async (ILoggerFactory loggers) =>
        {
            using var channel = Connect(loggers);
            await ChatAsync(channel);
        }));

        Assert.Equal($"""
            GET / = 200
            └╼ Endpoint /
              └╼ POST {_server.Address}Greeter/Chat = 200
            """, await site.ListingOfAsync("/"));
    }

    private static async Task ChatAsync(GrpcChannel channel)
    {
        using var call = channel.CreateCallInvoker().AsyncDuplexStreamingCall(Chat, null, default);
        await call.RequestStream.WriteAsync("a");
        await call.RequestStream.WriteAsync("b");
        await call.RequestStream.CompleteAsync();
        Assert.False(await call.ResponseStream.MoveNext());
    }

    private GrpcChannel Connect(ILoggerFactory loggers) =>
        GrpcChannel.ForAddress(_server.Address, new GrpcChannelOptions { LoggerFactory = loggers, HttpHandler = new SocketsHttpHandler { UseProxy = false } });

    public sealed class Greeter : IServiceMethodProvider<Greeter>
    {
        public void OnServiceMethodDiscovery(ServiceMethodProviderContext<Greeter> context)
        {
            context.AddUnaryMethod(Greet, [], (_, name, _) => throw new KeyNotFoundException(name));
            context.AddDuplexStreamingMethod(Chat, [], async (_, requests, _, call) =>
            {
                await foreach (var request in requests.ReadAllAsync())
                    call.GetHttpContext().Log().LogInformation("heard {Text}", request);
            });
        }
    }
}
