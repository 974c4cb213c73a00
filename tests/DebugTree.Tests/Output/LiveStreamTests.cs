using Microsoft.Extensions.Time.Testing;

namespace DebugTree.Tests;

public sealed class LiveStreamTests : IDisposable
{
    private static readonly StreamOptions Live = new() { Mode = StreamMode.Live, MaxBlock = Gate.Patience };

    private readonly FakeTimeProvider _time = new();
    private readonly List<string> _lines = [];
    private readonly TreeBuilder _tree;
    private readonly IDisposable _stream;

    public LiveStreamTests()
    {
        _tree = new TreeBuilder { TimeProvider = _time };
        _stream = _tree.StreamToCallback(_lines.Add, Live);
    }

    private string Text => string.Join("\n", _lines);

    public void Dispose() => _stream.Dispose();

    [Fact]
    public void EachLineIsWrittenAtOnceAndAClosingLineHasTheOutcome()
    {
        _tree.RecordTimings = true;
        using (var root = _tree.AddBranch("root"))
        {
            Assert.Equal("root", Text);
            using (var step = _tree.AddBranch("step"))
            {
                _tree.AddLeaf("two\nlines");
                _time.Advance(TimeSpan.FromMilliseconds(12));
                step.Return(5);
            }

            root.Fail(new IOException("no"));
            Assert.Equal("", _tree.FlushString());
        }

        Assert.Equal("""
            root
            ├╼ step
            │ ├╼ two
            │ │  lines
            │ └╼ done = 5 [12 ms]
            ├╼ System.IO.IOException: no ✗
            └╼ failed ✗ [12 ms]
            """, Text);
    }

    [Fact]
    public void WhenAnotherFlowWritesItsPathIsRestated()
    {
        using var root = _tree.AddBranch("root");
        var a = _tree.AddBranch("A", default, BranchOptions.StayOutside);
        var b = _tree.AddBranch("B", default, BranchOptions.StayOutside);
        a.AddLeaf("a1");
        a.AddLeaf("a2");
        b.Dispose();
        b.AddLeaf("late");

        Assert.Equal("""
            root
            ├╼ A
            ├╼ B
            ├╼ A (continued)
            │ ├╼ a1
            │ ├╼ a2
            ├╼ B (continued)
            │ └╼ done
            ├╼ B (continued)
            │ ├╼ late
            """, Text);
    }

    [Fact]
    public void ABranchThatClosesAfterAnothersLastChildStillGetsItsClosingLine()
    {
        using var root = _tree.AddBranch("root");
        var a = _tree.AddBranch("A", default, BranchOptions.StayOutside);
        _tree.AddLeaf("last", new NodeDetails { Marks = NodeMarks.Last });
        a.Dispose();

        Assert.EndsWith("A (continued)\n│ └╼ done", Text);
    }

    [Fact]
    public void ACallerCanMarkAnItemAsDashedDoubleOrLast()
    {
        _tree.Format.Indentation = 3;
        using (_tree.AddBranch("root"))
        {
            _tree.AddLeaf("dashed", new NodeDetails { Marks = NodeMarks.Dashed });
            _tree.AddLeaf("doubled", new NodeDetails { Marks = NodeMarks.Double });
            using (_tree.AddBranch("last", new NodeDetails { Marks = NodeMarks.Last }))
                _tree.AddLeaf("only", new NodeDetails { Marks = NodeMarks.Last });
        }

        Assert.Equal("""
            root
            ┊╌╼ dashed
            ╞═╼ doubled
            └─╼ last
               └─╼ only
            """, Text);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void DeepLinesRestartAsTheListingDoes(bool showFirstLevel)
    {
        (_tree.Format.RestartDepth, _tree.Format.ShowFirstLevel) = (2, showFirstLevel);
        var chain = new TreeNode("6");
        for (var depth = 0; depth <= 6; depth++)
        {
            _tree.AddBranch($"{depth}", new NodeDetails { Marks = NodeMarks.Last });
            chain = depth == 6 ? chain : new TreeNode($"{5 - depth}", [chain]);
        }

        Assert.Equal(_tree.Format.Render(chain), Text);
    }

    [Fact]
    public void ACompletedStreamBesideItStillGetsWholeTrees()
    {
        var trees = new List<TreeNode>();
        using var completed = _tree.StreamNodes(trees.Add, new StreamOptions { MaxBlock = Gate.Patience });
        using (_tree.AddBranch("root"))
        {
            _tree.AddLeaf("a");
            _tree.Clear();
        }

        Assert.Equal(("root{a}", "root\n├╼ a\n└╼ done"), (Shape.Of(trees), Text));
    }

    [Fact]
    public void AnEventsExceptionAndALateResultComeAtOnce()
    {
        var root = _tree.AddBranch("root");
        _tree.AddLeaf("event", new NodeDetails { Exception = new IOException("") });
        root.Fail(new IOException("no"));
        root.Dispose();
        root.Return(5);

        Assert.Equal("""
            root
            ├╼ event
            │ └╼ System.IO.IOException
            ├╼ System.IO.IOException: no ✗
            └╼ failed ✗
            root (continued)
            └╼ failed = 5 ✗
            """, Text);
    }

    [Fact]
    public void ANewLiveStreamStartsWithWhatCameBeforeIt()
    {
        var (tree, lines) = (new TreeBuilder(), new List<string>());
        using var root = tree.AddBranch("root");
        tree.AddLeaf("before");
        using (tree.StreamToCallback(lines.Add, Live))
            tree.AddLeaf("after");

        Assert.Equal(["root\n└╼ before", "root (continued)\n├╼ after"], lines);
    }

    [Fact]
    public void WhatWasStreamedIsNotFlushedAfterTheStreamEnds()
    {
        using var root = _tree.AddBranch("root");
        _stream.Dispose();
        _tree.AddLeaf("after");

        Assert.Equal(("root", "root+{after}"), (Text, Shape.Of(_tree)));
    }
}
