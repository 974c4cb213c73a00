using System.Threading.Channels;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;

namespace DebugTree.Tests;

/// <summary>A real Kestrel server on loopback, with a tree of its own whose finished roots can be awaited.</summary>
internal sealed class Service : IAsyncDisposable
{
    private readonly Channel<TreeNode> _roots = Channel.CreateUnbounded<TreeNode>();
    private IDisposable _stream;
    private WebApplication _app;

    public TreeBuilder Tree { get; } = new();

    public HttpClient Client { get; private set; }

    public static async Task<Service> StartAsync(Action<WebApplicationBuilder, TreeBuilder> logging, Action<WebApplication, TreeBuilder> routes, Func<TreeNode, bool> keep = null)
    {
        var service = new Service();
        var builder = WebApplication.CreateBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        logging(builder, service.Tree);
        routes(service._app = builder.Build(), service.Tree);
        await service._app.StartAsync();

        service.Tree.Clear();
        service._stream = service.Tree.StreamNodes(root => service._roots.Writer.TryWrite(root), new StreamOptions { MaxWait = Timeout.InfiniteTimeSpan, Keep = keep });
        service.Client = new HttpClient(new SocketsHttpHandler { MaxConnectionsPerServer = 8, UseProxy = false }) { BaseAddress = new Uri(service._app.Urls.Single()) };
        return service;
    }

    public async Task<List<TreeNode>> NextTreesAsync(int count)
    {
        var roots = new List<TreeNode>();
        while (roots.Count < count)
            roots.Add(await _roots.Reader.ReadAsync().AsTask().WaitAsync(Gate.Patience));
        return roots;
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await _app.DisposeAsync();
        _stream.Dispose();
    }
}
