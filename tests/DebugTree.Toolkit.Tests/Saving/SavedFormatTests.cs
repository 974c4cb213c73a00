namespace DebugTree.Tests;

public sealed class SavedFormatTests : IDisposable
{
    private const string Header = "{\"format\":\"debugtree\",\"version\":1}\n";

    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    /// <summary>What version-1.tree holds. Neither may ever change.</summary>
    private static TreeNode[] Everything =>
    [
        new("root \"é\" 日本 😀\r\n</script>\0\ud800",
        [
            new("event")
            {
                Level = TreeLevel.Error,
                IsFailed = true,
                Exception = new ExceptionInfo("System.IO.IOException", "no", "   at A.B()\n   at C.D()"),
                Properties =
                [
                    new("null", null), new("text", "7"), new("bool", true), new("int", 7), new("long", long.MaxValue),
                    new("ulong", ulong.MaxValue),
                    new("double", 0.1), new("nan", double.NaN), new("float", 0.1f), new("decimal", 1.50m),
                    new("char", 'c'), new("byte", (byte)1),
                    new("guid", new Guid("00112233-4455-6677-8899-aabbccddeeff")),
                    new("span", TimeSpan.FromTicks(-123456789)),
                    new("date", new DateTime(2030, 1, 2, 3, 4, 5, DateTimeKind.Utc)),
                    new("offset", new DateTimeOffset(2030, 1, 2, 3, 4, 5, TimeSpan.FromHours(2))),
                ],
            },
            new("", [Trees.Placeholder])
            {
                Meta = "122K",
                EdgeLabel = "yes",
                Marks = NodeMarks.Dashed | NodeMarks.Added,
                IsOpen = true,
                Elapsed = TimeSpan.FromSeconds(5),
            },
            new("(3 older nodes dropped)") { DroppedCount = 3 },
        ])
        {
            Result = "",
            Timestamp = new DateTimeOffset(2030, 1, 2, 3, 4, 5, TimeSpan.Zero).AddTicks(1234567),
            Duration = TimeSpan.FromTicks(1),
            ThreadId = 4,
            TraceId = "0af7651916cd43dd8448eb211c80319c",
            IsContinued = true,
        },
        new("second root"),
    ];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AVersion1FileOpensWhole()
    {
        Assert.Equal(
            Everything,
            TreeFile.Open(
                Path.Combine(Child.Root, "tests/DebugTree.Toolkit.Tests/Saving/version-1.tree"),
                _warnings.Add));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void EverythingThatANodeHasComesBackEqualHoweverDeep()
    {
        TreeNode[] nodes = [.. Everything, Samples.Chain];
        TreeFile.Save(_scratch["a.tree"], nodes);

        Assert.True(nodes.SequenceEqual(TreeFile.Open(_scratch["a.tree"])));
    }

    [Fact]
    public void ARecordedTreeComesBackEqual()
    {
        var tree = new TreeBuilder { RecordTimings = true, CaptureExceptions = true };
        using var open = tree.AddBranch(
            "open",
            new NodeDetails
            {
                Properties = [new("enum", DayOfWeek.Friday), new("list", new[] { 1 }), new("pointer", (nint)1)],
            });
        Assert.Throws<IOException>(void () => throw new IOException());
        var nodes = tree.Snapshot();

        Assert.Equal(nodes, Read(Text(nodes)));
    }

    [Fact]
    public void AFileCutAnywhereOpensUpToTheCutWithAWarning()
    {
        var text = Text([Samples.Parse("a{b{c},d}")]);
        for (var length = Header.Length + 1; length < text.Length - 1; length++)
        {
            _warnings.Clear();
            var whole = text[..length].Count(c => c == '}') - 1;

            Assert.Equal("abcd"[..whole], string.Concat(Shape.Everything(Read(text[..length]))));
            Assert.Contains("cut off", Assert.Single(_warnings));
        }
    }

    [Fact]
    public void AStreamAppendsEvenAfterACrashAndCanBeOpenedMeanwhile()
    {
        var path = _scratch.Write("logs/a.tree", Text([Samples.Parse("old{cut}")])[..^5]);
        var tree = new TreeBuilder();
        using var stream = tree.StreamToTreeFile(path, new StreamOptions { MaxBlock = Gate.Patience });
        using (tree.AddBranch("new"))
            tree.AddLeaf("leaf");

        Assert.Equal("old,new{leaf}", Shape.Of(TreeFile.Open(path, _warnings.Add)));
        Assert.Equal(["Line 3 is cut off. What came before it was read."], _warnings);
    }

    [Fact]
    public void EachFileOfAStreamOpensAfterItWasSetAsideOrEmptied()
    {
        var path = _scratch["a.tree"];
        var tree = new TreeBuilder();
        using var stream =
            tree.StreamToTreeFile(path, new StreamOptions { MaxBlock = Gate.Patience, MaxFileSize = 100 });
        tree.AddLeaf(new string('a', 100));
        tree.AddLeaf("emptied away");
        new FileStream(path, FileMode.Truncate, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete).Dispose();
        tree.AddLeaf("last");

        Assert.Equal(new string('a', 100), Shape.Of(TreeFile.Open(_scratch["a.1.tree"], _warnings.Add)));
        Assert.Equal("last", Shape.Of(TreeFile.Open(path, _warnings.Add)));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void UnknownMembersAreIgnored() =>
        Assert.Equal(
            [new TreeNode("a")],
            Read(
                "{\"format\":\"debugtree\",\"version\":1,\"by\":\"x\"}\r\n\r\n"
                    + "{\"depth\":0,\"label\":\"a\",\"future\":[{}],\"level\":\"Loud\"}"));

    [Theory]
    [InlineData("{\"format\":\"debugtree\",\"version\":2}", 1, "format version 2")]
    [InlineData("", 1, "no saved tree")]
    [InlineData("{\"a\":1}", 1, "no saved tree")]
    [InlineData(Header + "{\"depth\":1}", 2, "The depth is 1")]
    [InlineData(Header + "{\"depth\":0,\"label\":7}", 2, "\"label\"")]
    [InlineData(Header + "{\"depth\":0,\"durationMs\":1e40}", 2, "\"durationMs\"")]
    [InlineData(Header + "{\"dep\n{\"depth\":0}", 2, "string")]
    public void ABadFileIsRefusedWithItsLineAndCause(string text, int line, string cause)
    {
        var error = Assert.Throws<TreeReadException>(() => Read(text));

        Assert.Equal(line, error.Line);
        Assert.Contains(cause, error.Message);
    }

    private static string Text(IEnumerable<TreeNode> nodes)
    {
        var writer = new StringWriter();
        TreeFile.Write(writer, nodes);
        return writer.ToString();
    }

    private IReadOnlyList<TreeNode> Read(string text) => TreeFile.Read(new StringReader(text), _warnings.Add);
}
