using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace DebugTree.Tests;

/// <summary><c>UseTestTrees</c> on servers that a test starts itself, and that know nothing else of DebugTree.</summary>
public class SharedServerTests
{
    private static readonly AsyncLocal<string> Ambient = new();

    public enum Server
    {
        InMemory,
        Kestrel,
    }

    [Theory]
    [InlineData(Server.InMemory)]
    [InlineData(Server.Kestrel)]
    public async Task RequestsThatOverlapOrShareAConnectionGoToTheirSenders(Server server)
    {
        const int Senders = 8;
        var arrivals = 0;
        var allInside = new Gate();
        await using var app = Build(server);
        app.MapGet("/{name}", async (string name) =>
        {
            if (Interlocked.Increment(ref arrivals) == Senders)
                allInside.Open();
            await allInside.Opened;
            app.Logger.LogInformation("Serving {Name}", name);
        });
        using var client = await StartAsync(app);

        async Task SendAsync(string name)
        {
            using var _ = Tree.Use(new TreeBuilder());
            await client.GetStringAsync($"/{name}");
            TreeAssert.Matches($"Request /{name}\n└╼ [INF] Serving {name}");
        }

        await Task.WhenAll(Enumerable.Range(0, Senders).Select(sender => SendAsync($"together{sender}")));
        for (var sender = 0; sender <= Senders; sender++)
            await SendAsync($"after{sender}");
    }

    [Theory]
    [InlineData(Server.InMemory)]
    [InlineData(Server.Kestrel)]
    public async Task NeitherSideSeesAnythingElseOfTheOther(Server server)
    {
        await using var app = Build(server);
        app.MapGet("/", (HttpRequest request) => $"{string.Join(",", request.Headers.Keys)}|{Ambient.Value}|{Activity.Current?.ParentId}");
        using var client = await StartAsync(app);
        Ambient.Value = "the test's";

        using var response = await client.GetAsync("/");

        Assert.Equal("Host||", await response.Content.ReadAsStringAsync());
        Assert.Empty(response.RequestMessage.Headers);
    }

    [Fact]
    public async Task ATestServerThatIsSetToPreserveTheContextKeepsAllOfIt()
    {
        await using var app = Build(Server.InMemory, services =>
            services.Configure<TestServerOptions>(options => options.PreserveExecutionContext = true));
        app.MapGet("/", () => Tree.Leaf(Ambient.Value));
        using var client = await StartAsync(app);
        using var _ = Tree.Use(new TreeBuilder());
        Ambient.Value = "the test's";

        await client.GetStringAsync("/");

        TreeAssert.ContainsPath(["Request /", "the test's"]);
    }

    [Fact]
    public async Task AnotherServerGetsNoHeaderEvenByARedirect()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        await using var other = builder.Build();
        other.MapGet("/", (HttpRequest request) => string.Join(",", request.Headers.Keys));
        await other.StartAsync();

        await using var app = Build(Server.Kestrel);
        app.MapGet("/", () => Results.Redirect(other.Urls.Single()));
        using var client = await StartAsync(app);

        Assert.Equal("Host", await client.GetStringAsync(other.Urls.Single()));
        Assert.Equal("Host", await client.GetStringAsync("/"));
    }

    [Theory]
    [InlineData(Server.InMemory)]
    [InlineData(Server.Kestrel)]
    public async Task BackgroundWorkDoesNotBelongToTheTestThatStartedTheServer(Server server)
    {
        var starter = new TreeBuilder();
        using var _ = Tree.Use(starter);
        using var worker = new Worker();
        await using var app = Build(server, services => services.AddHostedService(_ => worker));

        await app.StartAsync();

        Assert.Same(Tree.Default, await worker.CurrentTree.Task.WaitAsync(Gate.Patience));
        Assert.Same(starter, Tree.Current);
    }

    [Fact]
    public async Task AContextFactoryThatWouldSwitchItOffIsAnError()
    {
        await using var app = Build(Server.InMemory, services => services.AddSingleton<IHttpContextFactory, DefaultHttpContextFactory>());

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => app.StartAsync());

        Assert.StartsWith("Call UseTestTrees after", error.Message);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task EventsComeOnceWithAddDebugTreeAndUnderAFactoryThatHasNoProviders(bool addsDebugTree)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseTestServer();
        if (addsDebugTree)
            builder.AddDebugTree().Logging.ClearProviders();
        else
            builder.Services.AddSingleton<ILoggerFactory, OwnFactory>();
        builder.WebHost.UseTestTrees();
        await using var app = builder.Build();
        app.MapGet("/", () => app.Logger.LogInformation("served"));
        using var client = await StartAsync(app);
        using var _ = Tree.Use(new TreeBuilder());

        await client.GetAsync("/");

        Assert.Equal("GET /{Endpoint /{[INF] served}}", Shape.Of(Tree.Current));
    }

    private static WebApplication Build(Server server, Action<IServiceCollection> configure = null)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders().AddFilter("Microsoft", LogLevel.Critical);
        if (server == Server.InMemory)
            builder.WebHost.UseTestServer();
        else
            builder.WebHost.UseUrls("http://127.0.0.1:0");

        // Twice, as a base fixture and one derived from it might.
        builder.WebHost.UseTestTrees().UseTestTrees();
        configure?.Invoke(builder.Services);
        return builder.Build();
    }

    private static async Task<HttpClient> StartAsync(WebApplication app)
    {
        await app.StartAsync();
        if (app.Services.GetRequiredService<IServer>() is TestServer server)
            return server.CreateClient();

        return new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(app.Urls.Single()) };
    }

    private sealed class OwnFactory : ILoggerFactory
    {
        private readonly ILoggerFactory _inner = LoggerFactory.Create(logging => logging.AddConsole());

        public ILogger CreateLogger(string categoryName) => _inner.CreateLogger(categoryName);

        public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

        public void Dispose() => _inner.Dispose();
    }

    private sealed class Worker : BackgroundService
    {
        public TaskCompletionSource<TreeBuilder> CurrentTree { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        protected override async Task ExecuteAsync(CancellationToken stoppingToken)
        {
            await Task.Yield();
            CurrentTree.SetResult(Tree.Current);
        }
    }
}
