using Microsoft.AspNetCore.Mvc;

namespace DebugTree.Tests;

public class MvcTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task AnActionIsABranchWithOrWithoutEndpointRouting(bool hasEndpoints)
    {
        await using var site = Site.WithDefaults();
        await RunAsync(site, hasEndpoints);

        Assert.Equal("GET /Accounts/Reset/{token?} = 200\n└╼ AccountsController.Reset", await site.ListingOfAsync("/accounts/reset/abc"));
        Assert.Equal("""
            GET /Accounts/Close/{token?} = 500 ✗
            └╼ AccountsController.Close ✗
              └╼ System.InvalidOperationException: GET failed
            """, await site.ListingOfAsync("/accounts/close"));
    }

    [Fact]
    public async Task UnderUseMvcASecretRouteValueIsMasked()
    {
        await using var site = new Site();
        await RunAsync(site, hasEndpoints: false);

        Assert.Equal("GET /accounts/reset/***", (await site.GetAsync("/accounts/reset/abc")).Label);
    }

    private static Task RunAsync(Site site, bool hasEndpoints)
    {
        const string Template = "{controller}/{action}/{token?}";
        site.Builder.AddDebugTree().Services.AddControllers(mvc => mvc.EnableEndpointRouting = hasEndpoints);
        return site.RunAsync(app =>
        {
            if (hasEndpoints)
                app.MapControllerRoute("default", Template);
            else
                app.UseMvc(routes => routes.MapRoute("default", Template));
        });
    }
}

public sealed class AccountsController : ControllerBase
{
    public IActionResult Reset() => Ok();

    public IActionResult Close() => throw new InvalidOperationException($"{Request.Method} failed");
}
