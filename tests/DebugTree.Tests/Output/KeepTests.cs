using Microsoft.Extensions.Time.Testing;

namespace DebugTree.Tests;

public sealed class KeepTests : IDisposable
{
    private readonly FakeTimeProvider _time = new();
    private readonly StringWriter _out = new() { NewLine = "\n" };
    private readonly TreeBuilder _tree;

    public KeepTests() => _tree = new TreeBuilder { TimeProvider = _time };

    public void Dispose() => _out.Dispose();

    [Fact]
    public void SlowerThanNeedsNoTimingsAndShowsHowSlowTheTreeWas()
    {
        using var stream = Stream(Keep.SlowerThan(TimeSpan.FromSeconds(2)));
        Job("quick", seconds: 1);
        Job("slow", seconds: 3);

        Assert.Equal("slow [3 s]\n└╼ working\n", _out.ToString());
    }

    [Fact]
    public void AnyPredicateSeesTheDurationAndOtherStreamsAreUnchanged()
    {
        var all = new List<string>();
        using var other = _tree.StreamToCallback(all.Add, new StreamOptions { MaxBlock = Gate.Patience });
        using var stream = Stream(root => root.HasFailure || root.Duration > TimeSpan.FromSeconds(2));
        Job("quick", seconds: 1);
        Job("slow", seconds: 3);

        Assert.Equal("slow\n└╼ working\n", _out.ToString());
        Assert.Equal(["quick\n└╼ working", "slow\n└╼ working"], all);
    }

    [Fact]
    public void UnderALifetimeScopeEachJobIsJudgedWholeThoughItSpansAPart()
    {
        using var stream = Stream(Keep.Failed);
        using (_tree.AddBranch("worker"))
        {
            for (var i = 0; i < 12; i++)
            {
                _tree.AddLeaf("polling");
                Job($"job {i}", seconds: 2, fails: i == 2);
            }
        }

        Assert.Equal("""
            worker (open)
            └╼ polling
            worker (continued) (open)
            └╼ job 2 ✗
              └╼ working
            worker (continued)
            └╼ ended

            """, _out.ToString());
    }

    [Fact]
    public void SlowerThanJudgesJobsByTheirOwnDuration()
    {
        using (Stream(Keep.SlowerThan(TimeSpan.FromSeconds(2))))
        {
            _tree.AddBranch("worker");
            for (var i = 0; i < 12; i++)
                Job($"job {i}", seconds: i == 6 ? 3 : 1);
        }

        Assert.Equal("worker (open)\nworker (continued) (open)\n└╼ job 6 [3 s]\n  └╼ working\n", _out.ToString());
    }

    [Fact]
    public void AJobThatHangsIsWrittenAndSoIsItsEnd()
    {
        using var stream = Stream(Keep.Failed);
        using var worker = _tree.AddBranch("worker");
        Wait(seconds: 3);
        Job("stuck", seconds: 9);
        _tree.AddLeaf("polling");
        Wait(seconds: 10);

        Assert.StartsWith("worker (open)\nworker (continued) (open)\n└╼ stuck (open)\n  └╼ working\n", _out.ToString());
        Assert.EndsWith("worker (continued) (open)\n└╼ stuck (continued) [9 s]\n  └╼ ended\n", _out.ToString());
    }

    [Fact]
    public void JobsUnderANestedLifetimeScopeAreJudgedOnceThatHasBeenWritten()
    {
        using var stream = Stream(Keep.Failed);
        using var main = _tree.AddBranch("main");
        using var worker = _tree.AddBranch("worker");
        Wait(seconds: 5);
        for (var i = 0; i < 12; i++)
            Job($"job {i}", seconds: 2, fails: i == 2);

        Assert.Equal("""
            main (open)
            └╼ worker (open)
            main (continued) (open)
            └╼ worker (continued) (open)
              └╼ job 2 ✗
                └╼ working

            """, _out.ToString());
    }

    [Fact]
    public void AJobThatAnExceptionLeavesIsKeptThoughItsWorkerHandlesIt()
    {
        var calls = new CallRecorder(source: null);
        using (Stream(Keep.Failed))
        using (calls.Open(_tree, _tree.CurrentFrame, "worker", callerLine: 0))
        {
            Wait(seconds: 5);
            Job("passes", seconds: 1);
            using var job = calls.Open(_tree, _tree.CurrentFrame, "throws", callerLine: 0);
            CallRecorder.SetThrown(job, new IOException("disk"));
        }

        Assert.Equal("""
            worker (open)
            worker (continued)
            └╼ throws = threw IOException
              └╼ threw System.IO.IOException: disk

            """, _out.ToString());
    }

    [Fact]
    public void AScopeThatFailsItselfKeepsWhatLedUpToIt()
    {
        using var stream = Stream(Keep.Failed);
        using (var import = _tree.AddBranch("import"))
        {
            Wait(seconds: 5);
            Job("step", seconds: 1);
            import.Fail();
        }

        Assert.Equal("import (open)\nimport (continued) ✗\n└╼ step\n  └╼ working\n", _out.ToString());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ASlowJobThatFailsGetsBackWhatItsEarlierPartsLeftOut(bool logsAnError)
    {
        using var stream = Stream(Keep.Failed);
        using (var import = _tree.AddBranch("import"))
        {
            _tree.AddLeaf("a.csv");
            Job("parse", seconds: 1);
            Wait(seconds: 6);
            _tree.AddLeaf("saving", new NodeDetails { Level = logsAnError ? TreeLevel.Error : null });
            if (!logsAnError)
                import.Fail();
        }

        Assert.StartsWith("import (open)\nimport (continued)", _out.ToString());
        Assert.Contains("\n├╼ a.csv\n├╼ parse\n│ └╼ working\n└╼ saving", _out.ToString());
    }

    [Fact]
    public void AHangShowsItsLastLinesAndEarlierOnesAreSetApartIfItFails()
    {
        using var stream = Stream(Keep.Failed);
        using (var order = _tree.AddBranch("order"))
        {
            Job("check", seconds: 1);
            _tree.AddLeaf("calling the bank");
            Wait(seconds: 6);
            order.Fail();
        }

        Assert.Equal("""
            order (open)
            └╼ calling the bank
            order (continued) ✗
            └╼ (left out of earlier parts)
              └╼ check
                └╼ working

            """, _out.ToString());
    }

    [Fact]
    public void AWorkerThatFailsGetsBackOnlyItsLatestJobs()
    {
        using var stream = Stream(Keep.Failed);
        using (var worker = _tree.AddBranch("worker"))
        {
            for (var i = 0; i < 150; i++)
                Job($"job {i}", seconds: 0);
            Wait(seconds: 6);
            worker.Fail();
        }

        Assert.Contains("worker (continued) ✗\n├╼ (100 older nodes dropped)\n├╼ job 50\n", _out.ToString());
    }

    [Theory]
    [InlineData(BranchOptions.NewRoot, "Other")]
    [InlineData(BranchOptions.None, "RequestPath")]
    public void AnOverdueRequestKeepsEveryStep(BranchOptions options, string property)
    {
        using var stream = Stream(Keep.Failed);
        using (_tree.AddBranch("GET /", new NodeDetails { Properties = [new(property, "/")] }, options))
        {
            for (var i = 0; i < 8; i++)
                Job("step", seconds: 1);
        }

        Assert.Equal(8, _out.ToString().Split('\n').Count(line => line.EndsWith("working", StringComparison.Ordinal)));
    }

    private IDisposable Stream(Func<TreeNode, bool> keep) =>
        _tree.StreamTo(_out, new StreamOptions { Keep = keep, MaxBlock = Gate.Patience });

    private void Job(string label, int seconds, bool fails = false)
    {
        using var job = _tree.AddBranch(label);
        _tree.AddLeaf("working");
        Wait(seconds);
        if (fails)
            job.Fail();
    }

    private void Wait(int seconds)
    {
        for (var i = 0; i < seconds; i++)
            _time.Advance(TimeSpan.FromSeconds(1));
    }
}
