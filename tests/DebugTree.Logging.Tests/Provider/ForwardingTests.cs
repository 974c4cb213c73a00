using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Debugging;

namespace DebugTree.Tests;

public class ForwardingTests
{
    private readonly TreeBuilder _tree = new();
    private readonly Collector _other = new();

    [Fact]
    public void AFinishedTreeIsOneEventForAnILoggerAndTheOtherProviderKeepsItsScopes()
    {
        using var serilog = new LoggerConfiguration().WriteTo.Sink(_other).CreateLogger();
        using var factory = LoggerFactory.Create(logging => logging.AddDebugTree(o => o.Tree = _tree).AddSerilog(serilog));
        var logger = factory.CreateLogger("Shop");
        using (_tree.StreamToLogger(logger))
        using (logger.BeginScope("job"))
            logger.LogError("no");

        Assert.Equal(["Error no", "Error \"job\n└╼ [ERR] no\""], _other.Events.Select(e => $"{e.Level} {e.RenderMessage()}"));
        Assert.Equal("[\"job\"]", _other.Events[0].Properties["Scope"].ToString());
        Assert.Equal("", _tree.PeekString());
    }

    [Fact]
    public void AFinishedTreeDoesNotFeedBackEvenThroughAnAsyncSink()
    {
        using (var log = new LoggerConfiguration().WriteTo.Sink(_other).WriteTo.Async(to => to.DebugTree(tree: _tree)).CreateLogger())
        using (_tree.StreamToLogger(log))
        using (_tree.AddBranch("{root}"))
            _tree.AddLeaf("leaf");

        Assert.Equal("{root}\n└╼ leaf", Assert.Single(_other.Events).RenderMessage());
        Assert.Equal("", _tree.PeekString());
    }

    [Fact]
    public void TheSinksFailuresGoToSelfLog()
    {
        var messages = new System.Collections.Concurrent.ConcurrentQueue<string>();
        var closed = new StringWriter();
        closed.Dispose();
        SelfLog.Enable(messages.Enqueue);
        using (var log = new LoggerConfiguration().WriteTo.DebugTree(tree: _tree, writer: closed).CreateLogger())
            log.Information("lost");
        SelfLog.Disable();

        Assert.Contains(messages, message => message.Contains("DebugTree: System.ObjectDisposedException"));
    }
}
