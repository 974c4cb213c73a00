using System.IO.Compression;
using System.Text;
using DebugTree.Cli;
using DebugTree.Logs;

namespace DebugTree.Tests;

public sealed class LogTests(RealLogs logs) : IClassFixture<RealLogs>, IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> Formats => ["clef", "rendered", "mel", "indented"];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task AnInterleavedLogBecomesOneTreeForEachRequest(string format)
    {
        var requests = Requests(await Command.TreesAsync(logs[format, "shop"]));
        var name = format == "rendered" ? "\"Zoë\"" : "Zoë";

        Assert.Equal(RealLogs.Requests, requests.Count);
        Assert.All(Enumerable.Range(0, RealLogs.Requests), id =>
        {
            var root = requests[$"Request /orders/{id}"];
            Assert.Equal(
                $"Order {id}{{[INF] Basket of {name} costs {id}.50,"
                    + $"Card=visa{{[{(id == 3 ? "ERR" : "INF")}] Paid {id}}}}}",
                Shape.Of(root.Children.Where(child => child.Level is null)));
            Assert.StartsWith("[INF] Request finished", root.Children[^1].Label);
            Assert.Equal(32, root.TraceId.Length);
        });
        Assert.Equal(
            "System.IO.IOException: declined",
            requests["Request /orders/3"].Find(node => node.IsFailed).Single().Node.Exception.Summary);
        Assert.Contains(new("Id", 3), requests["Request /orders/3"].Find("[ERR] Paid 3").Single().Node.Properties);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task TwoServicesJoinByTraceInEitherOrder(string format)
    {
        string[] files = [logs[format, "shop"], logs[format, "stock"]];
        foreach (var order in new[] { files, [files[1], files[0]] })
        {
            var requests = Requests(await Command.TreesAsync(order));

            Assert.Equal(RealLogs.Requests, requests.Count);
            Assert.All(
                Enumerable.Range(0, RealLogs.Requests),
                id => Assert.NotNull(
                    requests[$"Request /orders/{id}"].At($@"Request \/stock\/{id}/[INF] Counted {id,3}")));
        }
    }

    // The two files were written by the OpenTelemetry JavaScript SDK, since the .NET one exports no JSON.
    [Fact]
    public async Task OtlpFilesJoinByParentAndASpanWhoseParentIsMissingIsKept()
    {
        Assert.Equal("""
            [shop]  GET /orders/{id} /orders/7 = 500 ✗ [50 ms]
            └╼ GET [32 ms]
              └╼ [stock]  GET /stock [28 ms]
                ├╼ cache miss
                └╼ query = timeout ✗ [20 ms]
                  └╼ exception
                    └╼ TimeoutError: too slow

            """, (await Command.RunAsync(Command.Input("stock.otlp.json"), Command.Input("shop.otlp.json"))).Output);
        Assert.StartsWith(
            "[stock]  GET /stock [28 ms]\n",
            (await Command.RunAsync(Command.Input("stock.otlp.json"))).Output);
    }

    [Fact]
    public async Task SpansWhoseParentsMakeALoopAreAllKept()
    {
        var outcome = await Command.PipeAsync("""
            {
              "resourceSpans": [{ "scopeSpans": [{ "spans": [
                { "traceId": "1", "spanId": "A", "parentSpanId": "b", "name": "one" },
                { "traceId": "1", "spanId": "b", "parentSpanId": "a", "name": "two" },
                { "traceId": "1", "spanId": "c", "parentSpanId": "c", "name": "self" }] }] }]
            }
            """);

        Assert.Equal("two\n└╼ one\nself\n", outcome.Output);
    }

    [Theory]
    [InlineData("clef")]
    [InlineData("mel")]
    public async Task BannersPrefixesGzipAndACutLineChangeNothing(string format)
    {
        var lines = await File.ReadAllLinesAsync(logs[format, "shop"]);
        var messy = "Building...\r\n\r\n" + string.Concat(lines.Select((line, i) => (i % 3) switch
        {
            0 => $"shop-1  | {line}\r\n",
            1 => System.Text.Json.JsonSerializer.Serialize(new { log = line + "\n", stream = "stdout" }) + "\n",
            _ => line + "\n",
        })) + lines[5][..40];
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write([.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(messy)]);

        var outcome = await Command.PipeAsync(packed.ToArray());

        Assert.Equal((await Command.RunAsync(logs[format, "shop"])).Output, outcome.Output);
        Assert.Equal(
            (0, "debugtree: standard input: Skipped 2 lines that are no events, from line 1.\n"),
            (outcome.ExitCode, outcome.Errors));
    }

    [Theory]
    [InlineData("--level error", "Request /orders/3{Order 3{Card=visa{[ERR] Paid 3}}}")]
    [InlineData(
        "--failed --grep Paid.[34] --level warning --since 1h --slower-than 1us",
        "Request /orders/3{Order 3{Card=visa{[ERR] Paid 3}}}")]
    [InlineData("--until 1h", "")]
    [InlineData("--since 2999-01-01", "")]
    [InlineData("--slower-than 1h", "")]
    [InlineData("--failed --grep Paid.4", "")]
    public async Task FiltersChooseByLevelTextDurationAndTime(string filters, string expected) =>
        Assert.Equal(expected, Shape.Of(await Command.TreesAsync([logs["clef", "shop"], .. filters.Split(' ')])));

    [Fact]
    public async Task FollowingShowsEachRequestWhileTheFileStillGrows()
    {
        var path = _scratch.Write("growing.log", "");
        var options = new ReadOptions { Format = InputFormat.Log, TickInterval = TimeSpan.FromMilliseconds(50) };
        using var trees = new FollowedLogs([path], options).Read().GetEnumerator();
        await using var log = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, 0);

        foreach (var id in new[] { 11, 12 })
        {
            await log.WriteAsync(EventsOfRequest(id));

            Assert.True(await Task.Run(trees.MoveNext).WaitAsync(Gate.Patience));
            Assert.NotEmpty(trees.Current.Find($"[INF] Paid {id}"));
        }
    }

    // A real process, because it must flush its output while its input stays open.
    [Fact]
    public async Task FollowingPrintsARequestWhileThePipeIsStillOpen()
    {
        using var child = new Child(Child.Program("DebugTree.Cli", "--follow"));

        await child.Input.WriteAsync(EventsOfRequest(11));
        await child.Input.FlushAsync();

        Assert.EndsWith("[INF] Paid 11", await child.WaitForAsync("Paid"));
    }

    [Fact]
    public void FinishedRequestsAreGivenOutAndAnUnfinishedOneHoldsThemUpOnlyForAWhile()
    {
        var (trees, given) = (new LogTrees(), 0);
        var (producer, dialect) = (new LogProducer(new LogSettings()), new PlainText());
        trees.Add(new LogEntry(producer, dialect) { Node = new("hangs"), RequestId = "hung" });
        for (var i = 0; i < 50_000; i++)
            given += trees.Add(
                new LogEntry(producer, dialect) { Node = new("done"), RequestId = $"{i}", EndsRequest = true }).Count;

        var rest = trees.Finish();

        Assert.InRange(given, 47_000, 50_000);
        Assert.Equal((50_001, "Request hung{hangs}"), (given + rest.Count, Shape.Of(rest[0])));
    }

    private static Dictionary<string, TreeNode> Requests(IEnumerable<TreeNode> roots) =>
        roots.Where(root => root.Level is null).ToDictionary(root => root.Label);

    private byte[] EventsOfRequest(int id)
    {
        var lines = File.ReadLines(logs["clef", "shop"]).Where(line => line.Contains($"\"/orders/{id}\""));
        return Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n")));
    }
}
