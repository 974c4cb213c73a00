using Microsoft.Extensions.Time.Testing;

namespace DebugTree.Tests;

/// <summary>Which trees give way when the queue is full. Long labels fill it after about 160 trees.</summary>
[Collection(nameof(Alone))]
public sealed class SlowReaderTests : IDisposable
{
    private static readonly string Text = new('x', 100_000);

    private readonly Reports _reports = new();
    private readonly FakeTimeProvider _time = new();
    private readonly TreeBuilder _tree;

    public SlowReaderTests() => _tree = new TreeBuilder { TimeProvider = _time };

    public void Dispose() => _reports.Dispose();

    [Fact]
    public void PassingTreesGoBeforeFailedOnesAndAllAreCounted()
    {
        var roots = BehindABlockedReader(keep: null, i => Request($"{i}", new NodeDetails { IsFailed = i % 10 == 9 }));
        var notice = Assert.Single(roots, root => root.DroppedCount > 0);
        var numbers = roots.Where(root => root != notice).Select(root => int.Parse(root.Label)).ToList();

        Assert.Equal(50, roots.Count(root => root.HasFailure));
        Assert.Equal(1000, (2 * numbers.Count) + notice.DroppedCount);
        Assert.Equal(numbers.Order(), numbers);
    }

    [Fact]
    public void TreesWithAnExceptionGoAfterPassingOnesAndBeforeFailedOnes()
    {
        var threw = new NodeDetails { ExceptionInfo = ExceptionInfo.From(new IOException()) };
        var roots = BehindABlockedReader(
            keep: null, i => Request("r", i < 200 ? default : i < 480 ? threw : new NodeDetails { IsFailed = true }));

        Assert.Equal(20, roots.Count(root => root.HasFailure));
        Assert.True(roots.Count(root => root.HasException) > 0.75 * roots.Count);
    }

    [Fact]
    public void TheNoticeFailsIfAFailureHadToGo()
    {
        var roots = BehindABlockedReader(keep: null, _ => Request("r", new NodeDetails { IsFailed = true }));

        Assert.True(Assert.Single(roots, root => root.DroppedCount > 0).IsFailed);
    }

    [Fact]
    public void TreesThatKeepFailedTurnsDownTakeNoRoom()
    {
        var roots = BehindABlockedReader(Keep.Failed, i => Request("r", new NodeDetails { IsFailed = i % 50 == 0 }));

        Assert.Equal(Enumerable.Repeat("r", 10), roots.Select(root => root.Label));
    }

    [Fact]
    public void TheTreesThatSlowerThanKeepsOutlastTheOthers()
    {
        var roots = BehindABlockedReader(Keep.SlowerThan(TimeSpan.FromSeconds(1)), i =>
        {
            using var _ = _tree.AddBranch("r");
            _tree.AddLeaf(Text);
            _time.Advance(TimeSpan.FromSeconds(i % 10 == 0 ? 2 : 0));
        });

        Assert.Equal(50, roots.Count(root => root.Label == "r"));
    }

    [Fact]
    public void ALiveStreamKeepsItsErrors()
    {
        var release = new Gate();
        var errors = 0;
        using (_tree.StreamToCallback(Read, new StreamOptions { Mode = StreamMode.Live, MaxBlock = TimeSpan.Zero }))
        {
            for (var i = 0; i < 500; i++)
                _tree.AddLeaf(i % 10 == 9 ? "error" : Text, new NodeDetails { IsFailed = i % 10 == 9 });
            release.Open();
        }

        Assert.Equal(50, errors);

        void Read(string line)
        {
            release.Wait();
            errors += line == "error ✗" ? 1 : 0;
        }
    }

    [Fact]
    public void ARootThatIsWrittenEarlyLosesNothingToAWriterThatNeedsSeveralWaitsForEachPart()
    {
        const int Leaves = 300_000;
        var lines = 0;
        _tree.MaxNodes = 60_000;
        var writer = new Writer(text =>
        {
            // Far slower than the logging, yet never still for a whole wait.
            lines += text.AsSpan().Count('╼');
            if (lines < 60_000)
                Thread.Sleep(TimeSpan.FromMilliseconds(text.Length / 400.0));
        });
        using (_tree.StreamTo(writer, new StreamOptions { MaxBlock = TimeSpan.FromMilliseconds(500) }))
        using (_tree.AddBranch("root"))
        {
            for (var i = 0; i < Leaves; i++)
                _tree.AddLeaf("leaf");
        }

        Assert.Equal(Leaves, lines);
    }

    private List<TreeNode> BehindABlockedReader(Func<TreeNode, bool> keep, Action<int> record)
    {
        var release = new Gate();
        var roots = new List<TreeNode>();
        using (_tree.StreamNodes(Read, new StreamOptions { Keep = keep, MaxBlock = TimeSpan.Zero }))
        {
            for (var i = 0; i < 500; i++)
                record(i);
            release.Open();
        }

        return roots;

        void Read(TreeNode root)
        {
            release.Wait();
            roots.Add(root);
        }
    }

    private void Request(string label, NodeDetails details)
    {
        using var _ = _tree.AddBranch(label);
        _tree.AddLeaf(Text, details);
    }
}
