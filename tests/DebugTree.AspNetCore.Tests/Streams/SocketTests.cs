using System.Net.WebSockets;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;

namespace DebugTree.Tests;

public class SocketTests
{
    [Fact]
    public async Task AWebSocketsRootEndsAtTheUpgrade()
    {
        await using var site = await Site.StartAsync(app =>
        {
            app.UseWebSockets();
            app.MapGet("/echo", async (HttpContext context) =>
            {
                using var socket = await context.WebSockets.AcceptWebSocketAsync();
                var buffer = new byte[8];
                while ((await socket.ReceiveAsync(buffer, default)).MessageType != WebSocketMessageType.Close)
                {
                    using var scope = context.Log().BeginScope("Message {Number}", buffer[0]);
                    context.Log().LogInformation("handled");
                }
            });
        });
        using var client = new ClientWebSocket();

        await client.ConnectAsync(new Uri($"ws://{site.Address.Authority}/echo"), site.Client, default);
        Assert.Equal("GET /echo = 101\n└╼ Endpoint /echo", site.Listing(await site.NextAsync()));

        foreach (var number in new byte[] { 1, 2 })
        {
            await client.SendAsync(new[] { number }, WebSocketMessageType.Binary, true, default);
            Assert.Equal($"GET /echo+{{Endpoint /echo+{{Message {number}{{[INF] handled}}}}}}", Shape.Of(await site.NextAsync()));
        }

        await client.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, default);
    }

    [Theory]
    [InlineData(HttpTransportType.WebSockets)]
    [InlineData(HttpTransportType.ServerSentEvents)]
    [InlineData(HttpTransportType.LongPolling)]
    public async Task EachHubCallIsATree(HttpTransportType transport)
    {
        await using var site = await Site.StartAsync(app => app.MapHub<ChatHub>("/chat"), services: services => services.AddSignalR());
        await using var hub = new HubConnectionBuilder()
            .WithUrl(new Uri(site.Address, "/chat"), transport, options => options.Proxy = new System.Net.WebProxy())
            .Build();
        await hub.StartAsync();

        await hub.InvokeAsync(nameof(ChatHub.Send), "hello");
        await Assert.ThrowsAsync<HubException>(() => hub.InvokeAsync(nameof(ChatHub.Kick)));
        var numbers = await hub.StreamAsync<int>(nameof(ChatHub.Count)).ToListAsync();

        var trees = await site.NextAsync(transport == HttpTransportType.WebSockets ? 5 : 4);
        string[] connecting = transport == HttpTransportType.WebSockets ? ["GET /chat = 101", "POST /chat/negotiate = 200"] : ["POST /chat/negotiate = 200"];
        Assert.Equal([1, 2], numbers);
        Assert.Equal(
            [
                "ChatHub.Count\n├╼ [INF] counted 1\n└╼ [INF] counted 2",
                "ChatHub.Kick ✗\n└╼ System.NotSupportedException: no",
                "ChatHub.Send\n└╼ [INF] sent hello",
                .. connecting,
            ],
            trees.Select(site.Listing).Order());
        Assert.DoesNotContain(trees, tree => tree.IsOpen);
    }

    [Theory]
    [InlineData("/chat", "/shop/chat")]
    [InlineData("/rooms/{room}", "/rooms/7")]
    public async Task PollsAreLeftOutUnderAPathBaseAndWithRouteParameters(string pattern, string path)
    {
        await using var site = await Site.StartAsync(
            app =>
            {
                app.UsePathBase("/shop");
                app.UseRouting();
                app.MapHub<ChatHub>(pattern);
            },
            services: services => services.AddSignalR());
        await using var hub = new HubConnectionBuilder()
            .WithUrl(new Uri(site.Address, path), HttpTransportType.LongPolling, options => options.Proxy = new System.Net.WebProxy())
            .Build();
        await hub.StartAsync();

        await hub.InvokeAsync(nameof(ChatHub.Send), "hello");

        var trees = await site.NextAsync(2);
        Assert.Equal(["ChatHub.Send", $"POST {path}/negotiate"], trees.Select(tree => tree.Label).Order());
    }

    [Fact]
    public async Task AnEndpointThatOnlyLooksLikeAHubShows()
    {
        await using var site = await Site.StartAsync(
            app =>
            {
                app.MapHub<ChatHub>("/chat");
                app.MapGet("/api/chat", () => "history");
            },
            services: services => services.AddSignalR());

        // Routing learns of the hub with its first request.
        await site.GetAsync("/api/chat");

        Assert.Equal("GET /api/chat = 200\n└╼ Endpoint /api/chat", await site.ListingOfAsync($"/api/chat?id={new string('a', 22)}"));
    }

    public sealed class ChatHub(ILogger<ChatHub> logger) : Hub
    {
        public void Send(string text) => logger.LogInformation("sent {Text}", text);

        public void Kick() => throw new NotSupportedException(Context is null ? "" : "no");

        public async IAsyncEnumerable<int> Count()
        {
            for (var i = 1; i <= 2; i++)
            {
                await Task.Yield();
                logger.LogInformation("counted {Number}", i);
                yield return i;
            }
        }
    }
}
