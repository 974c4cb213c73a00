using System.Collections;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace DebugTree.Tests;

public sealed class ProviderTests : IDisposable
{
    private readonly TreeBuilder _tree = new();
    private readonly List<ILoggerFactory> _factories = [];

    public static TheoryData<int> States => [.. Enumerable.Range(0, Scopes.Length)];

    private static (object State, string Label)[] Scopes { get; } =
    [
        ("plain", "plain"),
        (new Dictionary<string, object> { ["Id"] = 7, ["Name"] = "x" }, "Id=7, Name=x"),
        (new Dictionary<string, string> { ["Id"] = "7" }, "Id=7"),
        (new Dictionary<string, double> { ["Id"] = 7.5 }, "Id=7.5"),
        (new Dictionary<int, int[]> { [1] = [2, 3] }, "1=[2, 3]"),
        (new List<KeyValuePair<string, int>> { new("Id", 7) }, "Id=7"),
        (new Hashtable { ["Id"] = 7 }, "Id=7"),
        (KeyValuePair.Create("Id", 7), "Id=7"),
        (("Id", 7), "Id=7"),
        (Tuple.Create("Id", 7), "Id=7"),
        (new[] { ("Id", 7), ("Try", 2) }, "Id=7, Try=2"),
        (new[] { "a", "b" }, "a, b"),
        (7.5, "7.5"),
        (new { Id = 7 }, "{ Id = 7 }"),
        (new Order(), "Id=7"),
    ];

    public void Dispose() => _factories.ForEach(factory => factory.Dispose());

    [Fact]
    public void ScopesEventsAndBranchesFormOneTree()
    {
        var logger = Logger();
        using (logger.BeginScope("Order {Id}", 7))
        {
            logger.LogInformation("{Count} items", 2);
            using (_tree.AddBranch("branch"))
            using (logger.BeginScope("inner"))
                logger.LogWarning("low");
        }

        Assert.Equal("""
            Order 7
            ├╼ [INF] 2 items
            └╼ branch
              └╼ inner
                └╼ [WRN] low
            """, _tree.PeekString());
    }

    [Theory]
    [MemberData(nameof(States))]
    public void AScopeReadsWellWhateverItsState(int index)
    {
        Logger().BeginScope(Scopes[index].State).Dispose();

        Assert.Equal(Scopes[index].Label, _tree.PeekString());
    }

    [Fact]
    public void TwoEqualScopesStayTwoAndADoubleDisposeIsHarmless()
    {
        var logger = Logger();
        var first = logger.BeginScope("same");
        first.Dispose();
        using (logger.BeginScope("same"))
        {
            first.Dispose();
            logger.LogInformation("in second");
        }

        Assert.Equal("same,same{[INF] in second}", Shape.Of(_tree));
    }

    [Theory]
    [InlineData("Microsoft.AspNetCore.Mvc", "used{x}")]
    [InlineData("System.Net.Http", "used{x}")]
    [InlineData("Systematic", "empty,used{x}")]
    public void TheFrameworksScopesShowOnlyWithContent(string category, string expected)
    {
        var logger = Logger(category: category);
        logger.BeginScope("empty").Dispose();
        using (logger.BeginScope("used"))
            _tree.AddLeaf("x");

        Assert.Equal(expected, Shape.Of(_tree));
    }

    [Fact]
    public void CategoryEventIdTimeAndPropertiesShowOnRequest()
    {
        _tree.TimeProvider = new FakeTimeProvider(new DateTimeOffset(2030, 1, 1, 12, 30, 45, 678, TimeSpan.Zero));

        Logger(o => o.ShowCategory = o.ShowEventId = o.ShowTimestamps = o.ShowProperties = true).LogCritical(new EventId(12), "Hello {Name}", "you");

        Assert.Equal("12:30:45.678 [CRT] Shop[12]: Hello you {Name=you}", _tree.PeekString());
    }

    [Fact]
    public void AnExceptionNestsUnderItsEventAndAnErrorMarksItsAncestors()
    {
        var logger = Logger();
        using (logger.BeginScope("job"))
            logger.LogError(new IOException("outer", new TimeoutException("inner")), "Gave up");

        Assert.True(_tree.Snapshot()[0].HasFailure);
        Assert.StartsWith("""
            job
            └╼ [ERR] Gave up
              └╼ System.IO.IOException: outer
                  ---> System.TimeoutException: inner
            """, _tree.PeekString());
    }

    [Fact]
    public void ValuesAreCopiedAtTheCall()
    {
        List<int> items = [1];
        var state = new List<KeyValuePair<string, object>> { new("Id", 7), new("Items", items) };
        Logger().Log(LogLevel.Information, default, state, null, (_, _) => "message");
        items.Add(2);
        state.Clear();

        Assert.Equal([new("Id", 7), new("Items", "[1]")], _tree.Snapshot()[0].Properties);
    }

    [Fact]
    public void TheTemplateIsNoPropertyWhereverItStands()
    {
        KeyValuePair<string, object>[] state = [new("{OriginalFormat}", "Order {Id}"), new("Id", 7)];
        var logger = Logger(o => o.ShowProperties = true);
        using (logger.BeginScope(state))
            logger.Log(LogLevel.Information, default, state, null, (_, _) => "Order 7");

        Assert.Equal("Id=7{[INF] Order 7 {Id=7}}", Shape.Of(_tree));
        Assert.All(Shape.Everything(_tree.Snapshot()), node => Assert.Equal([new("Id", 7)], node.Properties));
    }

    [Fact]
    public void AFormatterThatThrowsDoesNotReachTheCaller()
    {
        Logger().Log(LogLevel.Warning, default, 1, null, (_, _) => throw new FormatException());

        Assert.Equal("[WRN] <threw FormatException>", _tree.PeekString());
    }

    [Fact]
    public void WithoutATreeItRecordsIntoTheCurrentOneAtEachCall()
    {
        var other = new TreeBuilder();
        var logger = Logger(o => (o.Tree, o.Writer) = (null, TextWriter.Null));
        using (Tree.Use(_tree))
            logger.LogInformation("first");
        using (Tree.Use(other))
            logger.LogInformation("second");

        Assert.Equal(("[INF] first", "[INF] second"), (_tree.PeekString(), other.PeekString()));
    }

    [Fact]
    public void DisposingTheFactoryDrainsOpenScopes()
    {
        var writer = new StringWriter { NewLine = "\n" };
        var logger = Logger(o => o.Writer = writer);
        logger.BeginScope("never closed");
        logger.LogInformation("last words");
        _factories[0].Dispose();

        Assert.Equal("never closed\n└╼ [INF] last words\n", writer.ToString());
    }

    private ILogger Logger(Action<DebugTreeLoggerOptions> configure = null, string category = "Shop")
    {
        _factories.Add(LoggerFactory.Create(logging => logging.AddDebugTree(o => o.Tree = _tree).AddDebugTree(configure)));
        return _factories[^1].CreateLogger(category);
    }

    private sealed class Order
    {
        public int Id { get; } = 7;

        public int Broken => throw new NotSupportedException($"{Id}");
    }
}
