using Microsoft.Extensions.Logging;
using Serilog;
#if XUNIT_V2
using Xunit.Abstractions;
#endif

namespace Samples;

#region capture
public sealed class CaptureTests(ITestOutputHelper output) : IDisposable
{
    private readonly IDisposable _capture = output.CaptureTree();

    public void Dispose() => _capture.Dispose();

    [Fact]
    public void EachPriceIsParsed()
    {
        Basket.Total("1,2");

        TreeAssert.Matches("""
            total of 1,2 = 3
            ├╼ price 1 = 1
            └╼ price 2 = 2
            """);
    }
}
#endregion

public sealed class AwkwardTests(ITestOutputHelper output)
{
    private static readonly ILoggerFactory Loggers = LoggerFactory.Create(logging => logging.AddDebugTree());
    private static readonly Serilog.Core.Logger Serilog = new LoggerConfiguration().WriteTo.DebugTree().CreateLogger();

    [Fact]
    public void EveryKindOfLoggingLandsInTheTestsTree()
    {
        using var _ = output.CaptureTree();
        var logger = Loggers.CreateLogger("Shop");
        using (logger.BeginScope("scope"))
        using (Serilog.Branch("template {N}", 1))
        {
            logger.LogInformation("from ILogger");
            Serilog.Information("from Serilog");
        }
    }

    [Fact]
    public void ControlCharactersAndColourStayOutOfTheReport()
    {
        using var _ = output.CaptureTree();
        Tree.Format.Color = ColorMode.Always;
        using (Tree.Branch("{0}"))
            Tree.Leaf("\e[31m\0\uffff\ud800]]>");
    }

    [Fact(Timeout = 3000)]
    public async Task FailsByHanging()
    {
        using var _ = output.CaptureTree(StreamMode.Live);
        using (Tree.Branch("waiting for ever"))
            await Task.Delay(Timeout.Infinite);
    }
}
