namespace DebugTree.Tests;

public class BasicTests
{
    private readonly TreeBuilder _tree = new();

    public static TheoryData<string> WaysIn => ["using", "release", "enter scoped", "enter scoped and release", "enter and exit"];

    [Fact]
    public void RecursionBecomesATree()
    {
        void Factors(int x)
        {
            using var _ = _tree.AddBranch($"{x}");
            for (var i = 1; i < x; i++)
            {
                if (x % i == 0)
                    Factors(i);
            }
        }

        Factors(6);

        Assert.Equal("""
            6
            ├╼ 1
            ├╼ 2
            │ └╼ 1
            └╼ 3
              └╼ 1
            """, _tree.FlushString());
    }

    [Fact]
    public void NestedCallsAreLabelledWithTheirNames()
    {
        using var _ = Tree.Use(_tree);

        A();

        Assert.Equal("""
            A
            ├╼ B
            │ └╼ C
            │   └╼ Nothing to see here
            └╼ C
              └╼ Nothing to see here
            """, _tree.FlushString());
    }

    [Theory]
    [MemberData(nameof(WaysIn))]
    public void EveryWayInAndOutGivesTheSameTree(string way)
    {
        void Child() => _tree.AddLeaf("Child of Branch");
        if (way.StartsWith("enter", StringComparison.Ordinal))
            _tree.AddLeaf("Branch");

        if (way == "enter and exit")
        {
            _tree.Enter();
            Child();
            Assert.True(_tree.Exit());
        }
        else
        {
            using var branch = way.StartsWith("enter", StringComparison.Ordinal) ? _tree.EnterScoped() : _tree.AddBranch("Branch");
            Child();
            if (way.EndsWith("release", StringComparison.Ordinal))
            {
                branch.Release();
                Assert.Equal(0, _tree.Depth);
            }
        }

        _tree.AddLeaf("Sibling of Branch");

        Assert.Equal("Branch\n└╼ Child of Branch\nSibling of Branch", _tree.PeekString());
    }

    [Fact]
    public void DepthFollowsEnterAndExit()
    {
        var depths = new List<int> { _tree.Depth };
        _tree.AddLeaf("a");
        _tree.Enter();
        depths.Add(_tree.Depth);
        _tree.AddLeaf("b");
        _tree.Enter();
        depths.Add(_tree.Depth);

        Assert.Equal([0, 1, 2], depths);
        Assert.Equal([true, true, false], [_tree.Exit(), _tree.Exit(), _tree.Exit()]);
    }

    [Fact]
    public void EnterWithNoChildMakesAnEmptyNode()
    {
        _tree.Enter();
        _tree.AddLeaf("inside");

        Assert.Equal("\n└╼ inside", _tree.PeekString());
    }

    [Fact]
    public void PeekKeepsAndFlushRemoves()
    {
        _tree.AddLeaf("Leaf");
        Assert.Equal("Leaf", _tree.PeekString());
        _tree.AddLeaf("Leaf 2");
        Assert.Equal("Leaf\nLeaf 2", _tree.PeekString());
        Assert.Equal("Leaf\nLeaf 2", _tree.FlushString());
        Assert.Equal("", _tree.FlushString());
    }

    [Fact]
    public void ClearKeepsTheSettings()
    {
        _tree.Format.Indentation = 4;
        _tree.AddLeaf("gone");
        _tree.Clear();
        Assert.Equal("", _tree.PeekString());

        using (_tree.AddBranch("a"))
            _tree.AddLeaf("b");

        Assert.Equal("a\n└──╼ b", _tree.PeekString());
    }

    [Fact]
    public void WritingEndsTheLastLineAndAnEmptyTreeWritesNothing()
    {
        var writer = new StringWriter { NewLine = "\r\n" };
        _tree.FlushTo(writer);
        _tree.AddLeaf("a\nb");
        _tree.PeekTo(writer);
        _tree.FlushTo(writer);
        _tree.FlushTo(writer);

        Assert.Equal("a\r\nb\r\na\r\nb\r\n", writer.ToString());
    }

    [Fact]
    public void NothingIsRecordedWhileDisabled()
    {
        Assert.True(_tree.IsEnabled);
        _tree.AddLeaf("Leaf 1");
        _tree.IsEnabled = false;
        _tree.AddLeaf("Leaf 2");
        _tree.IsEnabled = true;
        _tree.AddLeaf("Leaf 3");

        Assert.Equal("Leaf 1\nLeaf 3", _tree.FlushString());
    }

    [Fact]
    public void ABranchOpenedWhileDisabledStaysAbsent()
    {
        using var outer = _tree.AddBranch("outer");
        _tree.IsEnabled = false;
        using (var absent = _tree.AddBranch("absent"))
        {
            _tree.IsEnabled = true;
            _tree.AddLeaf("by flow");
            absent.AddLeaf("by handle");
            absent.Return(1);
        }

        _tree.AddLeaf("after");

        Assert.Equal("outer\n├╼ by flow\n├╼ by handle\n└╼ after", _tree.PeekString());
    }

    [Fact]
    public void EnterWhileDisabledKeepsExitBalanced()
    {
        using var outer = _tree.AddBranch("outer");
        _tree.IsEnabled = false;
        _tree.Enter();
        _tree.EnterScoped().Dispose();
        _tree.IsEnabled = true;
        _tree.AddLeaf("inside");
        Assert.True(_tree.Exit());
        _tree.AddLeaf("after");

        Assert.Equal("outer{inside,after}", Shape.Of(_tree));
    }

    [Fact]
    public void ASnapshotHoldsWhatWasRecordedAndDoesNotChange()
    {
        using var open = _tree.AddBranch("a\r\n\e");
        using (var done = _tree.AddBranch("b"))
            Assert.Equal(1.5, done.Return(1.5));

        var root = Assert.Single(_tree.Snapshot());
        _tree.AddLeaf("later");

        Assert.Equal(new TreeNode("a\r\n\e", [new TreeNode("b") { Result = "1.5" }]) { IsOpen = true }, root);
    }

    [Fact]
    public void DetailsAreKeptOnTheNode()
    {
        var time = new DateTimeOffset(2030, 1, 2, 3, 4, 5, TimeSpan.Zero);
        using (_tree.AddBranch("scope"))
            _tree.AddLeaf("event", new NodeDetails { Level = TreeLevel.Error, Properties = [new("Id", 7)], Exception = new IOException("no"), Timestamp = time });

        var root = Assert.Single(_tree.Snapshot());
        var node = Assert.Single(root.Children);

        Assert.Equal((TreeLevel.Error, time, "System.IO.IOException: no"), (node.Level, node.Timestamp, node.Exception.Summary));
        Assert.Equal([new("Id", 7)], node.Properties);
        Assert.Equal((false, true, true), (root.IsFailed, root.HasFailure, node.IsFailed));
    }

    [Fact]
    public void ValueShowsTheExpressionAndReturnsIt()
    {
        using var _ = Tree.Use(_tree);
        var n = 4;
        int[] few = [1, 2];
        string none = null;

        Assert.Equal(8, Tree.Value(n * 2));
        Tree.Value(few);
        Tree.Value(none);
        Tree.Value(new Dictionary<string, int> { ["a"] = 1 }, "map");
        Tree.Value(Enumerable.Range(0, 22).ToList(), "many");

        Assert.Equal(
            ["n * 2 = 8", "few = [1, 2]", "none = null", "map = [\"a\": 1]", $"many = [{string.Join(", ", Enumerable.Range(0, 20))}, ... 2 more]"],
            _tree.Snapshot().Select(node => node.Label));
    }

    [Fact]
    public async Task UseBelongsToTheFlowAndNests()
    {
        var inner = new TreeBuilder();
        using (Tree.Use(_tree))
        {
            await Task.Run(() =>
            {
                _ = Tree.Use(inner);
                Tree.Leaf("inner");
            });
            var scope = Tree.Use(inner);
            scope.Dispose();
            scope.Dispose();
            Tree.Leaf("outer");
        }

        Assert.Same(Tree.Default, Tree.Current);
        Assert.Equal(("outer", "inner"), (_tree.PeekString(), inner.PeekString()));
    }

    [Fact]
    public void ANameAlwaysGivesTheSameTree()
    {
        Assert.Same(Tree.Named("parser"), Tree.Named("parser"));
        Assert.NotSame(Tree.Named("parser"), Tree.Named("Parser"));
    }

    [Fact]
    public void BadSettingsThrowWhereTheyAreSet()
    {
        Action[] settings =
        [
            () => _tree.MaxNodes = 0,
            () => _tree.TimeProvider = null,
            () => _tree.Format.Indentation = 0,
            () => _tree.Format.Style = null,
            () => _tree.Format.RestartDepth = 0,
            () => _tree.Format.MaxChildren = 1,
            () => _tree.Format.Color = (ColorMode)9,
            () => _ = TreeStyle.Default with { Guide = "\n" },
            () => _ = new StreamOptions { MaxWait = TimeSpan.FromSeconds(-1) },
            () => _tree.StreamTo(TextWriter.Null, new StreamOptions { Mode = StreamMode.Live, Keep = Keep.Failed }),
            () => Tree.Use(null),
        ];

        Assert.All(settings, set => Assert.ThrowsAny<ArgumentException>(set));
    }

    private static void A()
    {
        using var _ = Tree.Branch();
        B();
        C();
    }

    private static void B()
    {
        using var _ = Tree.Branch();
        C();
    }

    private static void C()
    {
        using var _ = Tree.Branch();
        Tree.Leaf("Nothing to see here");
    }
}
