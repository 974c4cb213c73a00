using Microsoft.AspNetCore.Mvc;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace DebugTree.Tests;

[Index(nameof(Title), IsUnique = true)]
public sealed class Article
{
    public int Id { get; set; }

    public string Title { get; set; }
}

public sealed class Author
{
    public int Id { get; set; }

    public string Password { get; set; }
}

public sealed class Blog(DbContextOptions options) : DbContext(options)
{
    public DbSet<Article> Articles => Set<Article>();

    public DbSet<Author> Authors => Set<Author>();

    /// <summary>Adds a database in memory, with the articles One, Two and Three, and the controller.</summary>
    public static void AddTo(IServiceCollection services)
    {
        services.AddSingleton(_ => Seeded());
        services.AddDbContext<Blog>((provider, options) => options.UseSqlite(provider.GetRequiredService<SqliteConnection>()));
        services.AddControllers();
    }

    private static SqliteConnection Seeded()
    {
        var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = """
            CREATE TABLE Articles (Id INTEGER PRIMARY KEY, Title TEXT UNIQUE);
            CREATE TABLE Authors (Id INTEGER PRIMARY KEY, Password TEXT);
            INSERT INTO Articles (Title) VALUES ('One'), ('Two'), ('Three');
            """;
        command.ExecuteNonQuery();
        return connection;
    }
}

[ApiController]
public sealed class ArticlesController(Blog blog, ILogger<ArticlesController> logger) : ControllerBase
{
    [HttpGet("/articles")]
    public async Task<List<string>> List()
    {
        var titles = new List<string>();
        foreach (var id in await blog.Articles.Select(article => article.Id).ToListAsync())
            titles.AddRange(await blog.Articles.Where(article => article.Id == id).Select(article => article.Title).ToListAsync());
        return titles;
    }

    [HttpPut("/articles/{id}")]
    public async Task Edit(int id, string title)
    {
        logger.LogInformation("Editing article {Id}", id);
        blog.Update(new Article { Id = id, Title = title });
        await blog.SaveChangesAsync();
    }
}
