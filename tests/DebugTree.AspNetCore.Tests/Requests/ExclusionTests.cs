namespace DebugTree.Tests;

public class ExclusionTests
{
    [Theory]
    [InlineData("/health", "/health", true)]
    [InlineData("/health", "/HEALTH/ready", true)]
    [InlineData("/health", "/healthy", false)]
    [InlineData("*.css", "/styles/site.css", true)]
    [InlineData("/", "/", true)]
    [InlineData("/", "/other", false)]
    public async Task APathIsLeftOutWithItsEventsAndBranches(string pattern, string path, bool isLeftOut)
    {
        await using var site = await Site.StartAsync(
            app => app.Run(context =>
            {
                using (context.Log().BeginScope("scope"))
                using (Tree.Branch("branch"))
                    context.Log().LogInformation("event");
                return Task.CompletedTask;
            }),
            options => options.ExcludePaths.Add(pattern));

        // A connection serves its next request only when this one has ended.
        await site.Client.GetStringAsync(path);
        var first = await site.GetAsync("/last");

        Assert.Equal(isLeftOut ? "GET /last" : $"GET {path}", first.Label);
    }

    [Fact]
    public async Task AWorkerThatAnExcludedRequestStartedIsNotSilenced()
    {
        var mayWork = new Gate();
        await using var site = await Site.StartAsync(
            app => app.MapGet("/health", () => { _ = mayWork.Opened.ContinueWith(_ => app.Logger.LogInformation("working")); }),
            options => options.ExcludePaths.Add("/health"));
        await site.Client.GetAsync("/health");
        await site.GetAsync("/next");

        mayWork.Open();

        Assert.Equal("GET /health{[INF] working}", Shape.Of(await site.NextAsync()));
    }

    [Fact]
    public async Task TroubleOnAnExcludedPathStillShows()
    {
        await using var site = await Site.StartAsync(
            app =>
            {
                app.MapGet("/health/warns", (HttpContext context) => context.Log().LogWarning("disk is full"));
                app.MapGet("/health/throws", void () => throw new TimeoutException("no database"));
            },
            options => options.ExcludePaths.Add("/health"));

        Assert.Equal("GET /health/warns = 200\n└╼ [WRN] disk is full", await site.ListingOfAsync("/health/warns"));
        Assert.Equal("""
            GET /health/throws = 500 ✗
            └╼ System.TimeoutException: no database
            """, await site.ListingOfAsync("/health/throws"));
    }
}
