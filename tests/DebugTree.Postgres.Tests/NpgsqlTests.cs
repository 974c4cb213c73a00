using System.Diagnostics;
using System.Text.RegularExpressions;
using Dapper;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace DebugTree.Tests;

public sealed class NpgsqlTests : IDisposable
{
    private readonly NpgsqlDataSource _database = NpgsqlDataSource.Create(
        Environment.GetEnvironmentVariable("DEBUGTREE_POSTGRES") ?? throw new InvalidOperationException("Run .ci/postgres."));

    public NpgsqlTests()
    {
        using var connection = _database.OpenConnection();
        connection.Execute("""
            DROP TABLE IF EXISTS "Users";
            CREATE TABLE "Users" ("Id" int PRIMARY KEY, "Email" text UNIQUE);
            INSERT INTO "Users" VALUES (1, 'ann'), (2, 'bob'), (3, 'cy');
            """);
    }

    public void Dispose() => _database.Dispose();

    [Fact]
    public async Task DappersCommandsShowAndALoopIsCounted()
    {
        var (listing, _) = await RequestAsync(async connection =>
        {
            foreach (var id in await connection.QueryAsync<int>("""SELECT "Id" FROM "Users" """))
                connection.QuerySingle<string>("""SELECT "Email" FROM "Users" WHERE "Id" = @id""", new { id });
        });

        Assert.Equal("""
            GET / = 200
            └╼ Endpoint /
              ├╼ SELECT "Id" FROM "Users"
              └╼ SELECT "Email" FROM "Users" WHERE "Id" = @id ×3
            """, listing);
    }

    [Fact]
    public async Task EFCoresCommandsShowOnceBesideDappers()
    {
        var (listing, _) = await RequestAsync(async connection =>
        {
            await using var shop = new Shop(_database);
            await shop.Users.ToListAsync();
            _ = shop.Users.ToList();
            await connection.ExecuteAsync("SELECT 1");
        });

        Assert.Equal("""
            GET / = 200
            └╼ Endpoint /
              ├╼ SELECT u."Id", u."Email" FROM "Users" AS u ×2
              └╼ SELECT 1
            """, listing);
    }

    [Fact]
    public async Task ParallelCommandsEachGetTheirOwnTimeAndOutcome()
    {
        var (_, root) = await RequestAsync(async _ =>
        {
            string[] statements = ["SELECT pg_sleep(0.6)", "SELECT 1", "SELECT 1 / 0", "SELECT pg_sleep(0.3)"];
            var connections = statements.Select(_ => _database.OpenConnection()).ToList();
            Task all = Task.WhenAll(statements.Select((sql, i) => connections[i].QueryAsync(sql)));
            await all.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            connections.ForEach(connection => connection.Dispose());
        });

        var commands = root.Children[0].Children;
        Assert.Equal([false, false, true, false], commands.Select(command => command.IsFailed));
        Assert.True(commands[0].Duration > commands[3].Duration && commands[3].Duration > commands[1].Duration);
    }

    [Theory]
    [InlineData("SELECT 1 / (3000 - n) FROM generate_series(1, 5000) n")]
    [InlineData("DO $$ BEGIN PERFORM pg_terminate_backend(pg_backend_pid()); PERFORM pg_sleep(9); END $$")]
    public async Task AnErrorInALaterRowOrABrokenConnectionFailsItsCommand(string sql)
    {
        var (_, root) = await RequestAsync(connection => Assert.ThrowsAnyAsync<NpgsqlException>(() => connection.QueryAsync(sql)));

        Assert.True(root.Children[0].Children.Single().IsFailed);
    }

    [Fact]
    public async Task ACanceledCommandIsNoFailure()
    {
        var (listing, _) = await RequestAsync(async connection =>
        {
            using var cancel = new CancellationTokenSource();
            var waiting = connection.ExecuteAsync(new CommandDefinition("SELECT pg_sleep(60)", cancellationToken: cancel.Token));
            await using var other = await _database.OpenConnectionAsync();
            while (other.ExecuteScalar<int>("SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'") == 0)
                await Task.Yield();
            await cancel.CancelAsync();
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting);
        });

        Assert.Contains("SELECT pg_sleep(60) = canceled\n", listing);
        Assert.DoesNotContain("✗", listing);
    }

    [Fact]
    public async Task AReaderThatIsLeftOpenDoesNotHoldBackTheRequest()
    {
        var (_, root) = await RequestAsync(_ => _database.CreateCommand("SELECT 1").ExecuteReaderAsync());

        Assert.False(root.Children[0].Children.Single().IsOpen);
    }

    [Fact]
    public async Task NoActivityIsCreated()
    {
        var started = new List<string>();
        using var listener = new ActivityListener { ShouldListenTo = _ => true, ActivityStarted = activity => started.Add(activity.Source.Name) };
        ActivitySource.AddActivityListener(listener);

        var (listing, _) = await RequestAsync(connection => connection.ExecuteAsync("SELECT 1"));

        Assert.Contains("SELECT 1", listing);
        Assert.DoesNotContain("Npgsql", started);
    }

    [Fact]
    public async Task InProductionAHandledErrorShowsNoValue()
    {
        var (listing, _) = await RequestAsync(
            connection => Assert.ThrowsAsync<PostgresException>(() => connection.ExecuteAsync("SELECT 'ann'::int")), "Production");

        Assert.EndsWith("└╼ SELECT ?::int = threw PostgresException 22P02 ✗", listing);
    }

    [Theory]
    [InlineData("Dapper", "Development")]
    [InlineData("Dapper", "Production")]
    [InlineData("SaveChanges", "Development")]
    [InlineData("SaveChanges", "Production")]
    [InlineData("ExecuteSql", "Development")]
    [InlineData("ExecuteSql", "Production")]
    public async Task AnUnhandledPostgresExceptionPrintsOnce(string way, string environment)
    {
        const string Insert = """INSERT INTO "Users" VALUES (4, 'ann')""";
        var (_, root) = await RequestAsync(
            async connection =>
            {
                await using var shop = new Shop(_database);
                shop.Add(new User { Id = 4, Email = "ann" });
                await (way == "Dapper" ? connection.ExecuteAsync(Insert) : way == "ExecuteSql" ? shop.Database.ExecuteSqlRawAsync(Insert) : shop.SaveChangesAsync());
            },
            environment);

        var listing = new TreeFormat().Render(root);

        Assert.True(Regex.Count(listing, "23505: duplicate key") == 1, listing);
        Assert.True(Regex.Count(listing, "ConstraintName") == 1, listing);
        Assert.Contains("at DebugTree.Tests.NpgsqlTests", listing);
    }

    private async Task<(string Listing, TreeNode Root)> RequestAsync(Func<NpgsqlConnection, Task> work, string environment = "Development")
    {
        await using var site = Site.WithDefaults(environment);
        site.Builder.AddDebugTree();
        await site.RunAsync(app => app.MapGet("/", async () =>
        {
            await using var connection = await _database.OpenConnectionAsync();
            await work(connection);
        }));

        var root = await site.GetAsync("/");
        return (site.Listing(root), root);
    }

    public sealed class User
    {
        public int Id { get; set; }

        public string Email { get; set; }
    }

    private sealed class Shop(NpgsqlDataSource database) : DbContext(new DbContextOptionsBuilder().UseNpgsql(database).Options)
    {
        public DbSet<User> Users => Set<User>();
    }
}
