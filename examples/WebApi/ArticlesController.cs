using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace WebApi;

[ApiController]
[Route("articles")]
public sealed class ArticlesController(Blog blog, ILogger<ArticlesController> logger) : ControllerBase
{
    // The mistake here is a query for each article.
    [HttpGet]
    public async Task<List<string>> List()
    {
        var lines = new List<string>();
        foreach (var article in await blog.Articles.ToListAsync())
        {
            var comments = await blog.Comments.CountAsync(comment => comment.ArticleId == article.Id);
            lines.Add($"{article.Title}, with {comments} comments");
        }

        return lines;
    }

    // And here, that the title may be taken.
    [HttpPut("{id}")]
    public async Task Edit(int id, string title)
    {
        logger.LogInformation("Editing article {Id}", id);
        blog.Update(new Article { Id = id, Title = title });
        await blog.SaveChangesAsync();
    }
}
