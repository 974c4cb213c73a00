using System.Runtime.CompilerServices;

namespace DebugTree.Tests;

public class ExceptionTests
{
    private readonly TreeBuilder _tree = new() { CaptureExceptions = true, Format = { ShowStackTraces = false } };

    [Fact]
    public async Task AnExceptionIsNotedOnceWhereItWasThrownAndMarksNoFailure()
    {
        async Task Level(int depth)
        {
            using var _ = _tree.AddBranch($"level {depth}");
            await Task.Yield();
            try
            {
                await (depth == 2 ? throw new IOException("no") : Level(depth + 1));
            }
            catch (IOException)
            {
                throw;
            }
        }

        using (_tree.AddBranch("root"))
        {
            var task = Level(1);
            await Assert.ThrowsAsync<IOException>(() => task);
            Assert.Throws<AggregateException>(task.Wait);
        }

        Assert.Equal("root{level 1{level 2{threw System.IO.IOException: no}}}", Shape.Of(_tree));
        Assert.Equal((false, true), (_tree.Snapshot()[0].HasFailure, _tree.Snapshot()[0].HasException));
    }

    [Fact]
    public void AWrapperIsNotedIfItHoldsAnythingNew()
    {
        using var root = _tree.AddBranch("root");
        var seen = Assert.Throws<IOException>(Throw);
        Assert.Throws<AggregateException>(void () => throw new AggregateException(seen, new FormatException()));

        Assert.Equal(["System.IO.IOException", "System.AggregateException"], _tree.Snapshot()[0].Children.Select(note => note.Exception.TypeName));
    }

    [Fact]
    public void NothingIsNotedOutsideABranchInAnotherTreeOrOnceSwitchedOff()
    {
        using (new TreeBuilder().AddBranch("other"))
            Assert.Throws<IOException>(Throw);
        _tree.CaptureExceptions = false;
        using (_tree.AddBranch("off"))
            Assert.Throws<IOException>(Throw);

        Assert.Equal("off", _tree.PeekString());
    }

    [Fact]
    public void StackTracesAndInnerExceptionsStayInsideTheGuides()
    {
        (_tree.CaptureExceptions, _tree.Format.ShowStackTraces) = (false, true);
        using (_tree.AddBranch("root"))
        {
            using (var step = _tree.AddBranch("step"))
            {
                _tree.AddLeaf("before");
                step.Fail(new InvalidOperationException("outer", Assert.Throws<IOException>(Throw)));
            }

            _tree.AddLeaf("after");
        }

        var lines = _tree.PeekString().Split('\n');

        Assert.Equal(["root", "├╼ step ✗", "│ ├╼ before", "│ └╼ System.InvalidOperationException: outer", "│     ---> System.IO.IOException: no"], lines[..5]);
        Assert.Contains(nameof(Throw), lines[5]);
        Assert.All(lines[5..^1], line => Assert.StartsWith("│       ", line));
        Assert.Equal("└╼ after", lines[^1]);
    }

    [Fact]
    public void AnExceptionWhoseMessageThrowsIsStillNoted()
    {
        using (_tree.AddBranch("root"))
            Assert.Throws<HostileException>(void () => throw new HostileException());

        Assert.EndsWith("HostileException: <threw NotSupportedException>", _tree.PeekString());
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Throw() => throw new IOException("no");

    private sealed class HostileException : Exception
    {
        public override string Message => throw new NotSupportedException();
    }
}
