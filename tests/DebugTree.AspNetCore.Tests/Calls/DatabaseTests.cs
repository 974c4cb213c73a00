using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore;

namespace DebugTree.Tests;

public class DatabaseTests
{
    [Theory]
    [InlineData("Information")]
    [InlineData("None")]
    public async Task AQueryInALoopIsCounted(string level)
    {
        await using var site = new Site(settings: $"Logging:LogLevel:Microsoft={level}");
        Blog.AddTo(site.Builder.AddDebugTree().Services);
        await site.RunAsync(app => app.MapControllers());

        var root = await site.GetAsync("/articles");

        Assert.Equal($"""
            GET /articles = 200
            └╼ ArticlesController.List
              ├╼ SELECT "a"."Id" FROM "Articles" AS "a"
              └╼ SELECT "a"."Title" FROM "Articles" AS "a" WHERE "a"."Id" = {Parameter("id")} ×3
            """, site.Listing(root));
        Assert.All(root.Children[0].Children, command => Assert.NotNull(command.Duration));
    }

    [Fact]
    public async Task QueriesThatTakeTurnsOrHaveAScopeEachAreCountedToo()
    {
        await using var site = await Site.StartAsync(
            app => app.MapGet("/{scoped}", async (bool scoped, Blog blog, HttpContext context) =>
            {
                for (var i = 0; i < 3; i++)
                {
                    using var scope = scoped ? context.Log().BeginScope("Item {Number}", i) : null;
                    await blog.Database.ExecuteSqlRawAsync("SELECT 1");
                    await blog.Database.ExecuteSqlRawAsync("SELECT 2");
                }
            }),
            services: Blog.AddTo);

        Assert.EndsWith("└╼ alternating\n    ├╼ SELECT 1 ×3\n    └╼ SELECT 2 ×3", await site.ListingOfAsync("/false"));
        Assert.EndsWith("├╼ repeated ×3: SELECT 1\n└╼ repeated ×3: SELECT 2", await site.ListingOfAsync("/true"));
    }

    [Fact]
    public async Task QueriesThatDoNotRepeatInACycleKeepTheirOrderAndAreCounted()
    {
        await using var site = await Site.StartAsync(
            app => app.MapGet("/", (Blog blog) =>
            {
                foreach (var sql in new[] { "SELECT 1", "SELECT 2", "SELECT 1", "SELECT 3", "SELECT 1" })
                    blog.Database.ExecuteSqlRaw(sql);
            }),
            services: Blog.AddTo);

        Assert.Equal("""
            GET / = 200
            ├╼ Endpoint /
            │ ├╼ SELECT 1
            │ ├╼ SELECT 2
            │ ├╼ SELECT 1
            │ ├╼ SELECT 3
            │ └╼ SELECT 1
            └╼ repeated ×3: SELECT 1
            """, await site.ListingOfAsync("/"));
    }

    [Theory]
    [InlineData("SELECT Id, Title FROM Articles", "SELECT Id, Title FROM Articles")]
    [InlineData("SELECT a.Id, a.Title, coalesce(a.Title, 'x, y FROM'), (SELECT 1) FROM Articles a WHERE Id = 1", "SELECT a.Id, … 3 more FROM Articles a WHERE Id = 1")]
    [InlineData("SELECT * FROM (SELECT Id AS Number, Title AS Heading, Title AS Caption FROM Articles)", "SELECT * FROM (SELECT Id AS Number, … 2 more FROM Articles)")]
    public async Task ALongListOfColumnsIsCountedAndKeptAsAProperty(string sql, string shortened)
    {
        await using var site = await Site.StartAsync(app => app.MapGet("/", (Blog blog) => blog.Database.ExecuteSqlRaw(sql)), services: Blog.AddTo);

        var command = (await site.GetAsync("/")).Children[0].Children.Single();

        Assert.Equal(shortened, command.Label);
        Assert.Equal(shortened == sql ? null : sql, command.Properties.SingleOrDefault().Value);
    }

    [Fact]
    public async Task AFailedUpdateIsShortAndHasItsExceptionOnce()
    {
        await using var site = await Site.StartAsync(app => app.MapControllers(), services: Blog.AddTo);

        await site.Client.PutAsync("/articles/1?title=Two", null);
        var root = await site.NextAsync();
        var listing = site.Tree.Format.Render(root);

        Assert.Equal(["PUT /articles/1", "ArticlesController.Edit", "UPDATE"], Shape.Everything([root]).Where(node => node.IsFailed).Select(node => node.Label.Split(" \"")[0]));
        Assert.Single(Regex.Matches(listing, "UNIQUE constraint failed"));
        Assert.Contains("at DebugTree.Tests.ArticlesController.Edit(", listing);
        Assert.InRange(listing.Split('\n').Length, 5, 16);
        Assert.DoesNotContain("Two", listing);
    }

    [Fact]
    public async Task ParameterValuesShowWhenAskedForButNotASecrets()
    {
        await using var site = await Site.StartAsync(
            app => app.MapGet("/", async (string word, Blog blog) =>
            {
                await blog.Articles.AnyAsync(article => article.Title == word);
                await blog.Authors.AnyAsync(author => author.Password == word);
            }),
            options => options.ShowParameterValues = true,
            Blog.AddTo);

        var commands = (await site.GetAsync("/?word=O'Neil")).Children[0].Children;

        Assert.Equal(
            [$"{Parameter("word")} = 'O''Neil'", $"{Parameter("word")} = ***"],
            commands.Select(command => command.Children.Single().Label));
    }

#if !ON_NET8
    [Fact]
    public async Task ValuesThatEFCoreWritesIntoTheStatementStayHidden()
    {
        await using var site = await Site.StartAsync(
            app => app.MapGet("/", (string word, Blog blog) => blog.Articles.AnyAsync(article => article.Title == EF.Constant(word))),
            services: Blog.AddTo);

        var listing = await site.ListingOfAsync("/?word=hunter2");

        Assert.Contains("SELECT EXISTS", listing);
        Assert.DoesNotContain("hunter2", listing);
    }
#endif

    [Fact]
    public void ThePackageDoesNotDependOnEFCoreOrSerilog() =>
        Assert.DoesNotContain(typeof(RequestTreeOptions).Assembly.GetReferencedAssemblies(), name => name.Name.Contains("EntityFramework") || name.Name.Contains("Serilog"));

    private static string Parameter(string name) => Environment.Version.Major == 8 ? $"@__{name}_0" : $"@{name}";
}
