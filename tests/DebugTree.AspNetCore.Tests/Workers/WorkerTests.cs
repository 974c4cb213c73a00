using System.Diagnostics.Tracing;
using System.Threading.Channels;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Time.Testing;
using Serilog;
using Property = System.Collections.Generic.KeyValuePair<string, object>;

namespace DebugTree.Tests;

[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "IAsyncLifetime disposes it.")]
public sealed class WorkerTests : IAsyncLifetime
{
    private static readonly TimeSpan Wait = TimeSpan.FromMilliseconds(100);

    private readonly FakeTimeProvider _time = new();
    private readonly Site _site = new(settings: "Logging:LogLevel:Microsoft=Warning");

    private Mailer Mail => _site.App.Services.GetServices<IHostedService>().OfType<Mailer>().Single();

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await _site.DisposeAsync();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task EachTurnOfABusyLoopIsATreeWithItsCommands(bool usesSerilog)
    {
        if (usesSerilog)
            _site.Builder.Services.AddSerilog(new LoggerConfiguration().WriteTo.DebugTree(_site.Tree).CreateLogger(), dispose: true);
        await StartAsync();

        for (var turn = 1; turn <= 3; turn++)
        {
            await Mail.DoAsync(async (log, blog) =>
            {
                log.LogInformation("Turn {Number}", turn);
                for (var i = 0; i < 3; i++)
                    await blog.Database.ExecuteSqlRawAsync("SELECT 1");
            });
        }

        foreach (var turn in new[] { 1, 2 })
        {
            Assert.Equal($"""
                Mailer
                ├╼ [INF] Turn {turn}
                └╼ SELECT 1 ×3
                """, _site.Listing(await _site.NextAsync()));
        }
    }

    [Fact]
    public async Task ATurnEndsWhenTheWorkerIsIdleAndItsTimeLeavesOutTheWait()
    {
        await StartAsync();

        await Mail.LogAsync("begun");
        _time.Advance(Wait);
        await Mail.LogAsync("done");
        _time.Advance(TimeSpan.FromSeconds(2));

        var turn = await _site.NextAsync();
        Assert.Equal(("Mailer{[INF] begun,[INF] done}", Wait), (Shape.Of(turn), turn.Duration));
    }

    [Fact]
    public async Task NeitherAStartUpLineNorAPauseInATurnHidesTheLoop()
    {
        await StartAsync();

        await Mail.LogAsync("started");
        foreach (var message in new[] { "take 1", "sent", "take 2", "sent", "take 3" })
        {
            await Mail.LogAsync(message);
            _time.Advance(Wait);
        }

        Assert.Equal(
            ["Mailer{[INF] started,[INF] take 1,[INF] sent}", "Mailer{[INF] take 2,[INF] sent}"],
            (await _site.NextAsync(2)).Select(Shape.Of));
    }

    [Fact]
    public async Task AScopeForEachJobIsTheTreeAndGetsTheCommands()
    {
        await StartAsync();

        await Mail.LogAsync("started");
        for (var job = 1; job <= 2; job++)
        {
            await Mail.DoAsync(async (log, blog) =>
            {
                using var _ = log.BeginScope("Job {Id}", job);
                await blog.Database.ExecuteSqlRawAsync("SELECT 1");
            });
        }

        Assert.Equal(["Mailer{[INF] started}", "Job 1{SELECT 1}", "Job 2{SELECT 1}"], (await _site.NextAsync(3)).Select(Shape.Of));
    }

    [Fact]
    public async Task OnceTheLoopIsKnownItsScopesAreInsideTheTurn()
    {
        await StartAsync();

        for (var turn = 0; turn < 3; turn++)
        {
            await Mail.LogAsync("poll");
            await Mail.DoAsync((log, _) => Task.Run(() => log.BeginScope("send").Dispose()));
        }

        Assert.Equal("Mailer{[INF] poll,send}", Shape.Of((await _site.NextAsync(3))[^1]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task TwoWorkersAndARequestKeepTheirOwnEvents(bool startsConcurrently)
    {
        _site.Builder.Services.Configure<HostOptions>(host => host.ServicesStartConcurrently = startsConcurrently);
        _site.Builder.Services.AddHostedService<Cleaner>();
        await StartAsync();
        var cleaner = _site.App.Services.GetServices<IHostedService>().OfType<Cleaner>().Single();

        await Mail.LogAsync("mail");
        await cleaner.LogAsync("clean");
        await Mail.LogAsync("mailed");
        Assert.Equal("GET /none", Shape.Of(await _site.GetAsync("/none")));
        await _site.App.StopAsync();

        Assert.Equal(["Cleaner{[INF] clean}", "Mailer{[INF] mail,[INF] mailed}"], (await _site.NextAsync(2)).Select(Shape.Of).Order());
    }

    [Fact]
    public async Task ATransientWorkerIsConstructedOnceAndHasTurns()
    {
        var made = new List<Cleaner>();
        _site.Builder.Services.AddTransient<IHostedService, Cleaner>(services =>
        {
            made.Add(new Cleaner(services));
            return made[^1];
        });
        await StartAsync();

        await Assert.Single(made).LogAsync("clean");
        await _site.App.StopAsync();

        Assert.Equal("Cleaner{[INF] clean}", Shape.Of(await _site.NextAsync()));
    }

    [Fact]
    public async Task AStateThatCannotBeReadDoesNotFailTheWorker()
    {
        await StartAsync();

        Exception thrown = null;
        await Mail.DoAsync((log, _) => Task.FromResult(thrown = Record.Exception(
            () => log.Log(LogLevel.Information, default, new Unreadable(), null, (_, _) => "sent"))));

        Assert.Null(thrown);
    }

    [Fact]
    public async Task AWorkerDoesNotKeepEveryCommandThatNeverStops()
    {
        using var npgsql = new NpgsqlSource();
        await StartAsync();

        await Mail.DoAsync((_, _) => Task.Run(() =>
        {
            npgsql.CommandStart("SELECT a");
            _time.Advance(Wait);
            for (var i = 0; i < 1000; i++)
                npgsql.CommandStart("SELECT b");
        }));
        await _site.App.StopAsync();

        Assert.Equal([Wait, null], (await _site.NextAsync()).Children.Take(2).Select(command => command.Duration));
    }

    private async Task StartAsync()
    {
        _site.Tree.TimeProvider = _time;
        Blog.AddTo(_site.Builder.AddDebugTree().Services);
        _site.Builder.Services.AddHostedService<Mailer>();
        await _site.RunAsync(_ => { });
    }

    /// <summary>Runs what a test hands it, on its own flow.</summary>
    private abstract class Worker(IServiceProvider services) : BackgroundService
    {
        private readonly Channel<Func<Task>> _work = Channel.CreateUnbounded<Func<Task>>();

        public Task LogAsync(string message) => DoAsync((log, _) => Task.Run(() => log.Log(LogLevel.Information, default, message, null, (text, _) => text)));

        public Task DoAsync(Func<Microsoft.Extensions.Logging.ILogger, Blog, Task> work)
        {
            var done = new Gate();
            _work.Writer.TryWrite(async () =>
            {
                using var scope = services.CreateScope();
                await work(services.GetRequiredService<ILogger<Worker>>(), scope.ServiceProvider.GetRequiredService<Blog>());
                done.Open();
            });
            return done.Opened;
        }

        protected override async Task ExecuteAsync(CancellationToken stoppingToken)
        {
            await foreach (var work in _work.Reader.ReadAllAsync(stoppingToken))
                await work();
        }
    }

    [EventSource(Name = "Npgsql.Sql")]
    private sealed class NpgsqlSource : EventSource
    {
        [Event(3, Level = EventLevel.Informational)]
        public void CommandStart(string sql) => WriteEvent(3, sql);
    }

    private sealed class Unreadable : List<Property>, IReadOnlyList<Property>
    {
        int IReadOnlyCollection<Property>.Count => throw new NotSupportedException();
    }

    private sealed class Mailer(IServiceProvider services) : Worker(services);

    private sealed class Cleaner(IServiceProvider services) : Worker(services);
}
