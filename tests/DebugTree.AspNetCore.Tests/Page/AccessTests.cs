using System.Net;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.HttpOverrides;

namespace DebugTree.Tests;

public class AccessTests
{
    private static readonly string[] Parts = ["", "?list=", "?download=all"];

    [Theory]
    [InlineData("localhost:5000")]
    [InlineData("127.0.0.1")]
    [InlineData("[::1]:5000")]
    [InlineData("shop.dev.localhost")]
    public async Task ALocalBrowserGetsThePageInDevelopment(string host)
    {
        await using var site = await StartAsync("Development", app => app.MapDebugTree());

        await AssertAllPartsAsync(site, HttpStatusCode.OK, "Host", host);
    }

    [Theory]
    [InlineData("Host", "shop.example")]
    [InlineData("Host", "localhost.shop.example")]
    [InlineData("Host", "127.0.0.1.shop.example")]
    [InlineData("Forwarded", "for=192.0.2.1")]
    [InlineData("X-Forwarded-For", "127.0.0.1")]
    [InlineData("X-Forwarded-Host", "localhost")]
    [InlineData("X-Forwarded-Proto", "https")]
    [InlineData("X-Real-IP", "192.0.2.1")]
    [InlineData("CF-Connecting-IP", "192.0.2.1")]
    [InlineData("Via", "1.1 proxy")]
    public async Task AForeignHostOrASignOfAProxyIsRefused(string header, string value)
    {
        await using var site = await StartAsync("Development", app => app.MapDebugTree());

        await AssertAllPartsAsync(site, HttpStatusCode.NotFound, header, value);
    }

    [Fact]
    public async Task AProxyCountsEvenIfAMiddlewareRemovesItsTraces()
    {
        await using var site = await StartAsync("Development", app =>
        {
            app.UseForwardedHeaders(new() { ForwardedHeaders = ForwardedHeaders.XForwardedFor, OriginalForHeaderName = "Was" });
            app.MapDebugTree();
        });

        await AssertAllPartsAsync(site, HttpStatusCode.NotFound, "X-Forwarded-For", "127.0.0.1");
    }

    [Fact]
    public async Task AProxyThatAddsNoHeaderIsKnownByItsOldProtocol()
    {
        await using var site = await StartAsync("Development", app => app.MapDebugTree());
        site.Client.DefaultRequestVersion = HttpVersion.Version10;

        Assert.Equal(HttpStatusCode.NotFound, (await site.Client.GetAsync("/debugtree?download=all")).StatusCode);
    }

    [Fact]
    public async Task APeerOnAnotherMachineIsRefused()
    {
        await using var site = new Site("Development");
        site.Builder.AddDebugTree();

        // The socket is on loopback, and Kestrel is told otherwise.
        site.Builder.WebHost.ConfigureKestrel(kestrel => kestrel.ConfigureEndpointDefaults(listen => listen.Use(next => connection =>
        {
            connection.RemoteEndPoint = IPEndPoint.Parse("192.0.2.1:4000");
            return next(connection);
        })));
        await site.RunAsync(app => app.MapDebugTree());

        await AssertAllPartsAsync(site, HttpStatusCode.NotFound);
    }

    [Theory]
    [InlineData("Production")]
    [InlineData("Staging")]
    public async Task DefaultFallbackAndInheritedPoliciesLiftNoLimit(string environment)
    {
        var everybody = new AuthorizationPolicyBuilder().RequireAssertion(_ => true).Build();
        await using var site = await StartAsync(
            environment,
            app => app.MapGroup("").RequireAuthorization("Everybody").MapDebugTree().RequireAuthorization("Everybody"),
            services => services.AddAuthorizationBuilder().SetDefaultPolicy(everybody).SetFallbackPolicy(everybody).AddPolicy("Everybody", everybody));

        await AssertAllPartsAsync(site, HttpStatusCode.NotFound);
    }

    [Theory]
    [InlineData("Production", true)]
    [InlineData("Development", false)]
    public async Task WhereThePageIsOffNothingIsKeptForIt(string environment, bool staysInTree)
    {
        await using var site = new Site(environment);
        await using var app = site.Builder.AddDebugTree().Build();
        app.MapDebugTree();

        // A stream takes what it gets.
        site.Tree.AddLeaf("private");

        Assert.Equal(staysInTree, site.Tree.PeekString().Contains("private"));
    }

    [Theory]
    [InlineData("Production")]
    [InlineData("Development")]
    public async Task ANamedPolicyDecidesAloneAndCannotBeSwitchedOff(string environment)
    {
        await using var site = await StartAsync(
            environment,
            app =>
            {
                app.MapGroup("").AllowAnonymous().MapDebugTree(policy: "Admins");
                app.MapGet("/login/{role}", (string role, HttpContext context) =>
                    context.SignInAsync(new ClaimsPrincipal(new ClaimsIdentity([new Claim(ClaimTypes.Role, role)], "test"))));
            },
            services =>
            {
                services.AddDataProtection().Services.AddSingleton<Microsoft.AspNetCore.DataProtection.IDataProtectionProvider>(
                    new Microsoft.AspNetCore.DataProtection.EphemeralDataProtectionProvider());
                services.AddAuthentication().AddCookie();
                services.AddAuthorizationBuilder().AddPolicy("Admins", policy => policy.RequireRole("admin"));
            });

        Assert.Contains("Login", (await site.Client.GetAsync("/debugtree")).Headers.Location.AbsolutePath);
        await site.Client.GetAsync("/login/guest");
        Assert.Contains("AccessDenied", (await site.Client.GetAsync("/debugtree?list=")).Headers.Location.AbsolutePath);
        await site.Client.GetAsync("/login/admin");
        await AssertAllPartsAsync(site, HttpStatusCode.OK, "X-Forwarded-For", "192.0.2.1");
    }

    [Fact]
    public async Task APolicyNeedsNoAuthenticationScheme()
    {
        await using var site = await StartAsync(
            "Production",
            app => app.MapDebugTree(policy: "Key"),
            services => services.AddAuthorizationBuilder().AddPolicy("Key", policy =>
                policy.RequireAssertion(asked => ((HttpContext)asked.Resource).Request.Headers["Key"] == "right")));

        await AssertAllPartsAsync(site, HttpStatusCode.Forbidden, "Key", "wrong");
        await AssertAllPartsAsync(site, HttpStatusCode.OK, "Key", "right");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task TheApplicationsCorsPolicyDoesNotReachThePage(bool isCorsBeforeRouting)
    {
        await using var site = await StartAsync(
            "Development",
            app =>
            {
                app.UseCors(cors => cors.AllowAnyOrigin().AllowAnyHeader().AllowAnyMethod());
                if (isCorsBeforeRouting)
                    app.UseRouting();
                app.MapDebugTree();
                app.MapGet("/open", () => "open");
            },
            services => services.AddCors());
        site.Client.DefaultRequestHeaders.Add("Origin", "https://other.example");
        using var preflight = new HttpRequestMessage(HttpMethod.Options, "/debugtree?list=") { Headers = { { "Access-Control-Request-Method", "GET" } } };

        var list = await site.Client.GetAsync("/debugtree?list=");

        Assert.True((await site.Client.GetAsync("/open")).Headers.Contains("Access-Control-Allow-Origin"));
        Assert.Equal(HttpStatusCode.OK, list.StatusCode);
        Assert.DoesNotContain(list.Headers, header => header.Key.StartsWith("Access-Control", StringComparison.Ordinal));
        Assert.DoesNotContain((await site.Client.SendAsync(preflight)).Headers, header => header.Key.StartsWith("Access-Control", StringComparison.Ordinal));
    }

    [Fact]
    public async Task AnOutputCacheDoesNotPassThePageOn()
    {
        await using var site = await StartAsync(
            "Development",
            app =>
            {
                app.UseOutputCache();
                app.MapDebugTree();
            },
            services => services.AddOutputCache(cache => cache.AddBasePolicy(policy => policy.Expire(TimeSpan.FromHours(1)))));

        await AssertAllPartsAsync(site, HttpStatusCode.OK);
        await AssertAllPartsAsync(site, HttpStatusCode.NotFound, "Via", "1.1 proxy");
    }

    [Fact]
    public async Task AResponseCacheDoesNotPassThePageOn()
    {
        await using var site = await StartAsync(
            "Development",
            app =>
            {
                app.UseResponseCaching();
                app.Use((context, next) =>
                {
                    context.Response.Headers.CacheControl = "public, max-age=3600";
                    return next(context);
                });
                app.MapDebugTree();
            },
            services => services.AddResponseCaching());

        await AssertAllPartsAsync(site, HttpStatusCode.OK);
        await AssertAllPartsAsync(site, HttpStatusCode.NotFound, "Via", "1.1 proxy");
    }

    [Fact]
    public async Task AMistakeInTheSetUpNamesItsCause()
    {
        await using var bare = new Site().Builder.Build();
        await using var app = new Site().Builder.AddDebugTree().Build();

        Assert.Contains("AddDebugTree", Assert.Throws<InvalidOperationException>(() => bare.MapDebugTree()).Message);
        Assert.Contains("\"Nobody\"", Assert.Throws<InvalidOperationException>(() => app.MapDebugTree(policy: "Nobody")).Message);
        Assert.Contains("policy:", Assert.Throws<ArgumentException>(() => app.MapDebugTree("Admins")).Message);
        Assert.Throws<ArgumentException>(() => app.MapDebugTree(policy: ""));
    }

    private static async Task<Site> StartAsync(string environment, Action<WebApplication> routes, Action<IServiceCollection> services = null)
    {
        var site = new Site(environment);
        site.Builder.AddDebugTree();
        services?.Invoke(site.Builder.Services);
        await site.RunAsync(routes);
        return site;
    }

    private static async Task AssertAllPartsAsync(Site site, HttpStatusCode expected, string header = "Accept", string value = "*/*")
    {
        foreach (var part in Parts)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, $"/debugtree{part}") { Headers = { { header, value } } };
            using var response = await site.Client.SendAsync(request);
            Assert.Equal(expected, response.StatusCode);
            if (expected == HttpStatusCode.OK)
                Assert.StartsWith("default-src 'none'", response.Headers.GetValues("Content-Security-Policy").Single());
            else
                Assert.Empty(await response.Content.ReadAsStringAsync());
        }
    }
}
