using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace DebugTree.Testing;

/// <summary>
/// Makes the sender's tree current for a request. Hosting creates the context on the request's own flow, before its
/// activity, its logger scope and any middleware.
/// </summary>
internal sealed class SenderTreeContextFactory(
    IHttpContextFactory inner, TestServerFlow testServer, LoopbackSenders loopback)
    : IHttpContextFactory
{
    public HttpContext Create(IFeatureCollection featureCollection)
    {
        var headers = featureCollection.GetRequiredFeature<IHttpRequestFeature>().Headers;
        var tree = testServer.TakeSendersTree() ?? loopback.TakeSendersTree(headers);

        // The flow ends with the request: Kestrel resets it before a connection's next one.
        if (tree is not null)
            Tree.Use(tree);
        return inner.Create(featureCollection);
    }

    public void Dispose(HttpContext httpContext) => inner.Dispose(httpContext);
}
