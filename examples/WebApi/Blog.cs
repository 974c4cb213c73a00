using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace WebApi;

[Index(nameof(Title), IsUnique = true)]
public sealed class Article
{
    public int Id { get; set; }

    public required string Title { get; set; }
}

public sealed class Comment
{
    public int Id { get; set; }

    public int ArticleId { get; set; }
}

public sealed class Blog(DbContextOptions<Blog> options) : DbContext(options)
{
    public const string InMemory = "Data Source=blog;Mode=Memory;Cache=Shared";

    public DbSet<Article> Articles => Set<Article>();

    public DbSet<Comment> Comments => Set<Comment>();

    /// <summary>The database lives as long as the connection that is returned.</summary>
    public static SqliteConnection Create()
    {
        var connection = new SqliteConnection(InMemory);
        connection.Open();
        using var blog = new Blog(new DbContextOptionsBuilder<Blog>().UseSqlite(connection).Options);
        blog.Database.EnsureCreated();
        blog.AddRange(new Article { Title = "Roots" }, new Article { Title = "Branches" }, new Article { Title = "Leaves" });
        blog.SaveChanges();
        return connection;
    }
}
