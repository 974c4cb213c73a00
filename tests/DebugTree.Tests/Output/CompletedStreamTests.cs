using Microsoft.Extensions.Time.Testing;

namespace DebugTree.Tests;

public sealed class CompletedStreamTests : IDisposable
{
    private readonly FakeTimeProvider _time = new();
    private readonly StringWriter _out = new() { NewLine = "\n" };
    private readonly TreeBuilder _tree;

    public CompletedStreamTests() => _tree = new TreeBuilder { TimeProvider = _time };

    public void Dispose() => _out.Dispose();

    [Fact]
    public void ATreeIsWrittenWholeWhenItClosesAndThenDropped()
    {
        using var stream = _tree.StreamTo(_out, Patient());
        using (_tree.AddBranch("root"))
        {
            _tree.AddLeaf("child");
            Assert.Equal("", _out.ToString());
        }

        _tree.AddLeaf("alone");

        Assert.Equal(("root\n└╼ child\nalone\n", ""), (_out.ToString(), _tree.PeekString()));
    }

    [Fact]
    public async Task AnOpenRootHoldsUpNoOther()
    {
        using var stream = _tree.StreamTo(_out, Patient());
        var slow = await Task.Run(() => _tree.AddBranch("slow"));
        for (var i = 0; i < 2000; i++)
        {
            using var _ = _tree.AddBranch("quick");
            if (i % 1000 == 0)
                slow.AddLeaf($"{i}");
        }

        Assert.Equal("slow{0,1000}", Shape.Of(_tree));
        slow.Dispose();

        Assert.Equal(string.Concat(Enumerable.Repeat("quick\n", 2000)) + "slow\n├╼ 0\n└╼ 1000\n", _out.ToString());
    }

    [Fact]
    public void WhatWasRecordedEarlierIsWrittenAndWhatWaitsIsWrittenOnDispose()
    {
        _tree.AddLeaf("earlier");
        using var open = _tree.AddBranch("open");
        using (_tree.StreamTo(_out, Patient()))
            Assert.Equal("earlier\n", _out.ToString());
        _tree.AddLeaf("after");

        Assert.Equal(("earlier\nopen\n", "open+{after}"), (_out.ToString(), Shape.Of(_tree)));
    }

    [Fact]
    public void EveryStreamGetsEveryNodeAndStreamsToOneWriterAreShared()
    {
        var other = new List<string>();
        using var first = _tree.StreamTo(_out, Patient());
        using var elsewhere = _tree.StreamToCallback(other.Add, Patient());
        using (_tree.StreamTo(_out, Patient()))
            _tree.AddLeaf("a");
        _tree.AddLeaf("b");

        Assert.Equal("a\nb\n", _out.ToString());
        Assert.Equal(["a", "b"], other);
    }

    [Fact]
    public void AFlushReturnsOnlyWhatHasNotBeenStreamed()
    {
        using var stream = _tree.StreamTo(_out, Patient());
        _tree.AddLeaf("streamed");
        using (_tree.AddBranch("root"))
        {
            Assert.Equal("root", _tree.FlushString());
            _tree.AddLeaf("later");
        }

        Assert.Equal("streamed\nroot (continued)\n└╼ later\n", _out.ToString());
    }

    [Fact]
    public void LateWorkIsWrittenWhenItIsFinished()
    {
        using var stream = _tree.StreamTo(_out, Patient());
        var root = _tree.AddBranch("root");
        root.Dispose();
        using (root.AddBranch("late"))
        {
            _tree.AddLeaf("a");
            _tree.AddLeaf("b");
        }

        Assert.Equal("root\nroot (continued)\n└╼ late\n  ├╼ a\n  └╼ b\n", _out.ToString());
    }

    [Fact]
    public void AWriterWhoseModeChangesGetsEachLeafOnce()
    {
        var (live, whole) = (new StreamOptions { Mode = StreamMode.Live, MaxBlock = Gate.Patience }, new List<TreeNode>());
        using var elsewhereLive = _tree.StreamToCallback(_ => { }, live);
        using var elsewhereWhole = _tree.StreamNodes(whole.Add, Patient());
        using var stream = _tree.StreamTo(_out, Patient());
        using (_tree.AddBranch("root"))
        {
            _tree.AddLeaf("1");
            using (_tree.StreamTo(_out, live))
                _tree.AddLeaf("2");
            _tree.AddLeaf("3");
        }

        Assert.Equal(("123", "root{1,2},root+{3}"), (string.Concat(_out.ToString().Where(char.IsDigit)), Shape.Of(whole)));
    }

    [Fact]
    public void StreamingDoesNotChangeWhereEnterGoes()
    {
        using var stream = _tree.StreamTo(_out, Patient());
        _tree.AddLeaf("a");
        using (_tree.EnterScoped())
        {
            _tree.AddLeaf("b");
            _time.Advance(TimeSpan.FromSeconds(5));
            using (_tree.EnterScoped())
                _tree.AddLeaf("c");
        }

        Assert.Equal("a\na (continued) (open)\n└╼ b\na (continued)\n└╼ b (continued)\n  └╼ c\n", _out.ToString());
    }

    [Fact]
    public void KeepChoosesAmongFinishedTrees()
    {
        List<string> failed = [], threw = [], slow = [];
        (_tree.RecordTimings, _tree.CaptureExceptions) = (true, true);
        using var a = _tree.StreamNodes(node => failed.Add(node.Label), Patient(Keep.Failed));
        using var b = _tree.StreamNodes(node => threw.Add(node.Label), Patient(Keep.Threw));
        using var c = _tree.StreamNodes(node => slow.Add(node.Label), Patient(Keep.SlowerThan(TimeSpan.FromSeconds(1))));

        using (_tree.AddBranch("fine"))
            _time.Advance(TimeSpan.FromSeconds(1));
        using (_tree.AddBranch("slow"))
            _time.Advance(TimeSpan.FromSeconds(2));
        using (_tree.AddBranch("handled"))
            Assert.Throws<IOException>(void () => throw new IOException());
        using (_tree.AddBranch("error"))
            _tree.AddLeaf("event", new NodeDetails { Level = TreeLevel.Error });

        Assert.Equal([["error"], ["handled"], ["slow"]], [failed, threw, slow]);
        Assert.Equal("", _tree.PeekString());
    }

    [Fact]
    public void StreamsThatShareAWriterGetWhatAnyOfThemKeeps()
    {
        using var a = _tree.StreamTo(_out, Patient(node => node.Label == "a"));
        using var b = _tree.StreamTo(_out, Patient(node => node.Label == "b"));
        Array.ForEach(["a", "b", "c"], _tree.AddLeaf);

        Assert.Equal("a\nb\n", _out.ToString());
    }

    [Fact]
    public void WhatFollowsAnExitFlushIsKeptWithTheRestOfItsRoot()
    {
        using var stream = _tree.StreamTo(_out, Patient(Keep.Failed));
        using (_tree.AddBranch("root"))
        {
            _tree.FlushOnExit(TextWriter.Null).Dispose();
            _tree.AddLeaf("rolled back");
        }

        Assert.Equal("root\nroot (continued)\n└╼ rolled back\n", _out.ToString());
    }

    [Fact]
    public void AHugeTreeThatAnIdleWriterHasYetToPickUpCostsNoOther()
    {
        var count = 0;
        using (_tree.StreamNodes(_ => count++, new StreamOptions { MaxBlock = TimeSpan.Zero }))
        {
            using (_tree.AddBranch("huge"))
            {
                for (var i = 0; i < 100_000; i++)
                    _tree.AddLeaf("leaf");
            }

            for (var i = 0; i < 100; i++)
                _tree.AddLeaf("small");
        }

        Assert.Equal(101, count);
    }

    [Fact]
    public void AfterAFlushEnterHasNoStreamedChildToGoInto()
    {
        using var stream = _tree.StreamTo(_out, Patient());
        _tree.AddLeaf("a");
        _tree.Clear();
        using (_tree.EnterScoped())
            _tree.AddLeaf("b");

        Assert.Equal("a\n\n└╼ b\n", _out.ToString());
    }

    [Fact]
    public void ASharedFileStaysOpenForItsLastStreamAndRespectsOtherWriters()
    {
        using var scratch = new Scratch();
        using (_tree.StreamToFile(scratch["a.txt"], Patient()))
        {
            new TreeBuilder().StreamToFile(scratch["a.txt"]).Dispose();
            using (var other = new FileStream(scratch["a.txt"], FileMode.Append, FileAccess.Write, FileShare.ReadWrite))
                other.Write("other\n"u8);
            _tree.AddLeaf("ours");
        }

        using var alone = new StreamReader(new FileStream(scratch["a.txt"], FileMode.Open, FileAccess.Read, FileShare.None));
        Assert.Equal("other\nours" + Environment.NewLine, alone.ReadToEnd());
    }

    [Fact]
    public void AKeepThatThrowsLosesNothing()
    {
        using var stream = _tree.StreamTo(_out, Patient(_ => throw new InvalidOperationException()));
        _tree.AddLeaf("a");

        Assert.Equal("a\n", _out.ToString());
    }

    [Fact]
    public async Task TreesFromManyFlowsAndBuildersAreNeverInterleaved()
    {
        await Task.WhenAll(Enumerable.Range(0, 4).Select(n => Task.Run(() =>
        {
            var tree = n < 2 ? _tree : new TreeBuilder();
            using var stream = n < 2 ? null : tree.StreamTo(_out, Patient());
            if (n < 2)
                _ = tree.StreamTo(_out, Patient());
            for (var i = 0; i < 5; i++)
            {
                using var root = tree.AddBranch($"root {n}");
                for (var j = 0; j < 10_000; j++)
                    tree.AddLeaf($"{n}");
            }
        })));

        var trees = _out.ToString().Split("root ", StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(20, trees.Length);
        Assert.All(trees, text => Assert.Equal((10_001, 10_001), (text.Count(char.IsDigit), text.Count(c => c == text[0]))));
    }

    [Fact]
    public void AFileIsCreatedWithItsFolderAndAppendedToInUtf8()
    {
        using var scratch = new Scratch();
        var path = scratch["logs/tree.txt"];
        var other = new TreeBuilder();
        using (_tree.StreamToFile(path, Patient()))
            _tree.AddLeaf("é");
        using (_tree.StreamToFile(path, Patient()))
        using (other.StreamToFile(path, Patient()))
        {
            other.AddLeaf("日");
            _tree.AddLeaf("c");
        }

        Assert.Equal("é\n日\nc\n".ReplaceLineEndings(), System.Text.Encoding.UTF8.GetString(File.ReadAllBytes(path)));
    }

    [Fact]
    public void AStreamThatEndsBeforeAnotherGetsWhatIsOpenAndTakesNothingFromIt()
    {
        var stayer = new List<TreeNode>();
        using var stays = _tree.StreamNodes(stayer.Add, Patient());
        using (_tree.AddBranch("root"))
        {
            using (_tree.StreamTo(_out, Patient()))
                _tree.AddLeaf("before");
            _tree.AddLeaf("after");
        }

        Assert.Equal("root\n└╼ before\n", _out.ToString());
        Assert.Equal("root{before,after}", Shape.Of(stayer));
    }

    [Fact]
    public void AnExitWriterThatIsAlsoAStreamsWriterGetsTheOpenTreeOnce()
    {
        using var stream = _tree.StreamTo(_out, Patient());
        using var root = _tree.AddBranch("root");
        _tree.FlushOnExit(_out).Dispose();

        Assert.Equal("root (open)\n", _out.ToString());
    }

    [Fact]
    public void SlowerThanJudgesAnOpenBranchByItsAge()
    {
        _tree.RecordTimings = true;
        using var root = _tree.AddBranch("root");
        _time.Advance(TimeSpan.FromSeconds(2));
        var open = Assert.Single(_tree.Snapshot());

        Assert.True(Keep.SlowerThan(TimeSpan.FromSeconds(1))(open));
        Assert.False(Keep.SlowerThan(TimeSpan.FromSeconds(3))(open));
    }

    // On a busy machine the default wait for the writer could run out.
    private static StreamOptions Patient(Func<TreeNode, bool> keep = null) => new() { MaxBlock = Gate.Patience, Keep = keep };
}
