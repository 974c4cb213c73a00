using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using OpenTelemetry;
using OpenTelemetry.Trace;

namespace DebugTree.Tests;

// Activity listeners hear the whole process.
[Collection(nameof(Alone))]
public sealed class ShownActivityTests : IDisposable
{
    private readonly ActivitySource _shown = new("Shown.Library");
    private readonly ActivitySource _exported = new("Exported.Library");
    private readonly TreeBuilder _tree = new() { Format = { ShowDurations = false } };
    private readonly List<Activity> _spans = [];
    private readonly IDisposable _showing;

    public ShownActivityTests() => _showing = _tree.ShowActivities(_shown.Name, "System.Net.Http");

    public void Dispose()
    {
        _showing.Dispose();
        _shown.Dispose();
        _exported.Dispose();
    }

    [Fact]
    public async Task TheServiceThatAShownCallReachesStillExportsItsSpan()
    {
        using var sdk = Sdk.CreateTracerProviderBuilder().AddAspNetCoreInstrumentation().AddInMemoryExporter(_spans).Build();
        await using var service = await Service.StartAsync((_, _) => { }, (app, _) => app.MapGet("/", (HttpRequest request) => request.Headers.TraceParent.ToString()));

        Assert.True(ActivityContext.Parse(await service.Client.GetStringAsync("/"), null).TraceFlags.HasFlag(ActivityTraceFlags.Recorded));
        Assert.True(SpinWait.SpinUntil(() => _spans.Count == 1, Gate.Patience));
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("01", 1)]
    [InlineData("00", 0)]
    public void AChildOfAShownActivityIsExportedAsItWouldBeWithout(string flags, int expected)
    {
        using var sdk = Sdk.CreateTracerProviderBuilder().AddSource(_exported.Name).AddInMemoryExporter(_spans).Build();
        var parent = flags == "" ? null : $"00-{ActivityTraceId.CreateRandom()}-{ActivitySpanId.CreateRandom()}-{flags}";

        using (_shown.StartActivity("shown", ActivityKind.Internal, parent))
        using (_shown.StartActivity("inner"))
            _exported.StartActivity("child")?.Dispose();

        Assert.Equal((expected, "shown{inner}"), (_spans.Count, Shape.Of(_tree)));
    }

    [Fact]
    public void ItsTagsEventsAndExceptionAreShownAndOurOwnLeavesOnce()
    {
        _tree.PublishActivities = true;
        using (var activity = _shown.StartActivity("query"))
        {
            _tree.AddLeaf("ours");
            activity.SetTag("rows", 3).SetTag("db.connection_string", "Server=x").AddEvent(new ActivityEvent("retried"));
            activity.AddException(new IOException("no")).SetStatus(ActivityStatusCode.Error);
        }

        Assert.Equal("""
            query ✗
            ├╼ ours
            ├╼ retried
            └╼ System.IO.IOException: no
            """, _tree.PeekString());
        Assert.Equal([new("rows", 3), new("db.connection_string", "***")], _tree.Snapshot()[0].Properties);
    }

    [Theory]
    [InlineData(false, "root{a,b{in b},after}")]
    [InlineData(true, "root{a{b{in b}},after}")]
    public void OneThatOutlastsAnotherStaysOpenAndNestsOnlyIfItIsItsChild(bool isChild, string expected)
    {
        using (_tree.AddBranch("root"))
        {
            var a = _shown.StartActivity("a");
            if (!isChild)
                Activity.Current = null;
            var b = _shown.StartActivity("b");
            a.Stop();
            _tree.AddLeaf("in b");
            Assert.Equal(["root", "b"], Shape.Everything(_tree.Snapshot()).Where(node => node.IsOpen).Select(node => node.Label));
            b.Stop();
            _tree.AddLeaf("after");
        }

        Assert.Equal(expected, Shape.Of(_tree));
    }
}
