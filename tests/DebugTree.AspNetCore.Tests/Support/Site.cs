using System.Threading.Channels;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;

namespace DebugTree.Tests;

/// <summary>A real Kestrel server on loopback, with a tree of its own whose requests can be awaited.</summary>
internal sealed class Site : IAsyncDisposable
{
    private readonly Channel<TreeNode> _roots = Channel.CreateUnbounded<TreeNode>();
    private IDisposable _stream;

    /// <param name="environment">The host's environment.</param>
    /// <param name="settings">Configuration, as <c>key=value</c>.</param>
    public Site(string environment = "Production", params string[] settings)
        : this(showsValues: true, environment, settings)
    {
    }

    private Site(bool showsValues, string environment, string[] settings)
    {
        var options = new WebApplicationOptions { EnvironmentName = environment, ApplicationName = typeof(Site).Assembly.GetName().Name };
        Builder = WebApplication.CreateBuilder(options);
        Builder.Configuration.AddInMemoryCollection(settings.Select(setting => setting.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]));
        string[] keys = showsValues ? ["ShowPaths", "ShowSqlLiterals", "ShowHandledExceptions"] : [];
        foreach (var key in keys)
            Builder.Configuration[$"Logging:DebugTree:Requests:{key}"] = "true";
        Builder.WebHost.UseUrls("http://127.0.0.1:0");
        Builder.Services.Configure<DebugTreeLoggerOptions>(logging => logging.Tree = Tree);
    }

    public TreeBuilder Tree { get; } = new();

    public WebApplicationBuilder Builder { get; }

    public WebApplication App { get; private set; }

    public HttpClient Client { get; private set; }

    public Uri Address => Client.BaseAddress;

    /// <summary>One that hides what its environment hides by default. The others show all of that.</summary>
    public static Site WithDefaults(string environment = "Production", params string[] settings) =>
        new(showsValues: false, environment, settings);

    public static async Task<Site> StartAsync(Action<WebApplication> routes, Action<RequestTreeOptions> configure = null, Action<IServiceCollection> services = null)
    {
        var site = new Site();
        site.Builder.AddDebugTree(configure);
        services?.Invoke(site.Builder.Services);
        await site.RunAsync(routes);
        return site;
    }

    public async Task RunAsync(Action<WebApplication> routes)
    {
        App = Builder.Build();
        routes(App);
        await App.StartAsync();

        Tree.Clear();
        _stream = Tree.StreamNodes(root => _roots.Writer.TryWrite(root), new StreamOptions { MaxWait = Timeout.InfiniteTimeSpan });
        var handler = new SocketsHttpHandler { MaxConnectionsPerServer = 8, UseProxy = false, AllowAutoRedirect = false };
        Client = new HttpClient(handler) { BaseAddress = new Uri(App.Urls.Single()) };
    }

    /// <summary>The next top-level node, whatever it is.</summary>
    public Task<TreeNode> NextAsync() => _roots.Reader.ReadAsync().AsTask().WaitAsync(Gate.Patience);

    public async Task<List<TreeNode>> NextAsync(int count)
    {
        var roots = new List<TreeNode>();
        while (roots.Count < count)
            roots.Add(await NextAsync());
        return roots;
    }

    public async Task<TreeNode> GetAsync(string path)
    {
        using var response = await Client.GetAsync(path);
        return await NextAsync();
    }

    /// <summary>What the console shows, without durations and stack frames.</summary>
    public string Listing(TreeNode root)
    {
        var untimed = root.Map(node => node with { Duration = null, Elapsed = null, Exception = WithoutTrace(node.Exception) });
        return Tree.Format.Render(untimed).TrimEnd();
    }

    public async Task<string> ListingOfAsync(string path) => Listing(await GetAsync(path));

    public async ValueTask DisposeAsync()
    {
        Client?.Dispose();
        if (App is not null)
            await App.DisposeAsync();
        _stream?.Dispose();
    }

    private static ExceptionInfo WithoutTrace(ExceptionInfo exception) => exception is null ? null : exception with { Trace = "" };
}
