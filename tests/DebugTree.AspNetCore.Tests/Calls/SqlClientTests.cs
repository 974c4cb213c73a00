using Dapper;
using Microsoft.Data.SqlClient;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace DebugTree.Tests;

/// <summary>SqlClient publishes a command before it checks the connection, so these need no server.</summary>
public class SqlClientTests
{
    [Fact]
    public async Task EachExecutionIsOneNodeAndALoopIsCounted()
    {
        await using var site = Site.WithDefaults();
        site.Builder.AddDebugTree();
        await site.RunAsync(app => app.MapGet("/", async () =>
        {
            using var command = new SqlCommand("SELECT Name FROM Users WHERE Id = 7");
            Assert.Throws<InvalidOperationException>(command.ExecuteScalar);
            Assert.Throws<InvalidOperationException>(() => command.ExecuteNonQuery());
            await Assert.ThrowsAsync<InvalidOperationException>(command.ExecuteReaderAsync);
        }));

        Assert.Equal("""
            GET / = 200
            └╼ Endpoint /
              └╼ SELECT Name FROM Users WHERE Id = ? = threw InvalidOperationException ✗ ×3
            """, await site.ListingOfAsync("/"));
    }

    [Fact]
    public async Task ACommandThatEFCoreHasReportedGetsNoSecondNode()
    {
        await using var site = await Site.StartAsync(app => app.MapGet("/", async () =>
        {
            var options = new DbContextOptionsBuilder().UseSqlite("Data Source=:memory:").AddInterceptors(new ToSqlClient());
            await using var blog = new Blog(options.Options);
            await blog.Database.ExecuteSqlRawAsync("SELECT 1");
        }));

        Assert.Equal("GET /{Endpoint /{SELECT 1}}", Shape.Of(await site.GetAsync("/")));
    }

    [Fact]
    public async Task DapperOnAProviderThatPublishesNothingLeavesEFCoresCommandsAlone()
    {
        await using var site = await Site.StartAsync(
            app => app.MapGet("/", async (Blog blog) =>
            {
                await blog.Database.GetDbConnection().ExecuteAsync("SELECT 1");
                await blog.Database.ExecuteSqlRawAsync("SELECT 2");
            }),
            services: Blog.AddTo);

        Assert.Equal("GET /{Endpoint /{SELECT 2}}", Shape.Of(await site.GetAsync("/")));
    }

    /// <summary>Runs EF Core's command on SqlClient too, as a wrapping command does.</summary>
    private sealed class ToSqlClient : DbCommandInterceptor
    {
        public override ValueTask<InterceptionResult<int>> NonQueryExecutingAsync(
            System.Data.Common.DbCommand command, CommandEventData eventData, InterceptionResult<int> result, CancellationToken cancellationToken = default)
        {
            using var inner = new SqlCommand(command.CommandText);
            Assert.Throws<InvalidOperationException>(() => inner.ExecuteNonQuery());
            return new(result);
        }
    }
}
