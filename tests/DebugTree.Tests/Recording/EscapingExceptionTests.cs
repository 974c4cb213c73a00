using System.Runtime.CompilerServices;

namespace DebugTree.Tests;

public class EscapingExceptionTests
{
    private readonly TreeBuilder _tree = new() { Format = { ShowStackTraces = false } };

    [Fact]
    public void EachBranchThatItLeavesSaysSoAndTheTopOneFails()
    {
        void Divide(int n)
        {
            using var _ = _tree.AddBranch($"divide {n}");
            _tree.AddLeaf($"is {6 / n}");
            Divide(n - 1);
        }

        Assert.Throws<DivideByZeroException>(() => Divide(1));

        AssertListing("""
            divide 1 = threw DivideByZeroException ✗
            ├╼ is 6
            └╼ divide 0 = threw DivideByZeroException
              └╼ threw System.DivideByZeroException: Attempted to divide by zero.
            """);
    }

    [Fact]
    public void ABranchThatHandlesItIsUnmarkedAndSoAreThoseOpenedInCatchOrFinally()
    {
        using (_tree.AddBranch("handles"))
        {
            try
            {
                try
                {
                    ThrowIn("inner");
                }
                finally
                {
                    _tree.AddBranch("in finally").Dispose();
                }
            }
            catch (IOException)
            {
                _tree.AddBranch("in catch").Dispose();
            }
        }

        AssertListing("""
            handles
            ├╼ inner = threw IOException
            │ └╼ threw System.IO.IOException: no
            ├╼ in finally
            └╼ in catch
            """);
    }

    [Fact]
    public void AFinallyThatHandlesOtherExceptionsDoesNotHideTheOneThatPasses()
    {
        static void ThrowAnother() => throw new FormatException();
        static async Task HandleOneAsync() => await Assert.ThrowsAsync<FormatException>(static () => throw new FormatException());

        void Run()
        {
            using var _ = _tree.AddBranch("job");
            try
            {
                throw new IOException("no");
            }
            finally
            {
                using var cleanUp = _tree.AddBranch("clean up");
                for (var i = 0; i < 100; i++)
                    Assert.Throws<FormatException>(ThrowAnother);
                Assert.True(HandleOneAsync().IsCompletedSuccessfully);
            }
        }

        Assert.Throws<IOException>(Run);

        AssertListing("""
            job = threw IOException ✗
            ├╼ clean up
            └╼ threw System.IO.IOException: no
            """);
    }

    [Fact]
    public async Task ItIsFollowedAcrossAwaitsAndItsTextShowsOnce()
    {
        async Task Level(int depth)
        {
            using var _ = _tree.AddBranch($"level {depth}");
            await Task.Yield();
            await (depth == 3 ? throw new IOException("no") : Level(depth + 1));
        }

        await Assert.ThrowsAsync<IOException>(() => Level(1));

        AssertListing("""
            level 1 = threw IOException ✗
            └╼ level 2 = threw IOException
              └╼ level 3 = threw IOException
                └╼ threw System.IO.IOException: no
            """);
    }

    [Fact]
    public async Task AContinuationThatRunsInsideAnotherFlowsCatchIsUnmarked()
    {
        var signal = new TaskCompletionSource<bool>();
        async Task WaitAsync()
        {
            using var _ = _tree.AddBranch("waits");
            await signal.Task.ConfigureAwait(false);
        }

        await Task.Run(() =>
        {
            // The waiting flow has been through a throw from the very same place.
            Task waiting = null;
            for (var round = 0; round < 2; round++)
            {
                try
                {
                    throw new IOException("no");
                }
                catch (IOException) when (round == 0)
                {
                }
                catch (IOException)
                {
                    signal.SetResult(true);
                    Assert.True(waiting.IsCompleted);
                }

                waiting ??= WaitAsync();
            }
        });

        AssertListing("waits");
    }

    [Fact]
    public async Task ABranchThatOnlyLooksAtAFailedTaskIsUnmarked()
    {
        var fail = new TaskCompletionSource<bool>();
        async Task FailAsync()
        {
            using var _ = _tree.AddBranch("fails");
            await fail.Task.ConfigureAwait(false);
            throw new IOException("no");
        }

        async Task LookAsync()
        {
            using var _ = _tree.AddBranch("looks");
            await Task.WhenAny(FailAsync()).ConfigureAwait(false);
        }

        await Task.Run(() =>
        {
            var looking = LookAsync();
            fail.SetResult(true);
            return looking;
        });

        AssertListing("""
            looks
            └╼ fails = threw IOException
              └╼ threw System.IO.IOException: no
            """);
    }

    [Fact]
    public void ACancellationIsNoFailureButATimeoutIs()
    {
        Assert.Throws<OperationCanceledException>(() => ThrowIn("stopped", new OperationCanceledException()));
        Assert.Throws<TaskCanceledException>(() => ThrowIn("slow", new TaskCanceledException("late", new TimeoutException())));

        AssertListing("""
            stopped = (canceled)
            slow = threw TaskCanceledException ✗
            └╼ threw System.Threading.Tasks.TaskCanceledException: late
            """);
    }

    [Fact]
    public void AnExplicitFailWinsAndItsTextIsNotRepeatedFurtherOut()
    {
        void Run()
        {
            using var _ = _tree.AddBranch("outer");
            using var inner = _tree.AddBranch("inner");
            try
            {
                throw new IOException("no");
            }
            catch (IOException error)
            {
                inner.Return("declined".Length);
                inner.Fail(error);
                throw;
            }
        }

        Assert.Throws<IOException>(Run);

        AssertListing("""
            outer = threw IOException ✗
            └╼ inner = 8 ✗
              └╼ System.IO.IOException: no
            """);
    }

    [Fact]
    public async Task WorkThatOutlivesItsRootFailsOnItsOwn()
    {
        var go = new TaskCompletionSource<bool>();
        Task late;
        using (_tree.AddBranch("request"))
            late = go.Task.ContinueWith(_ => ThrowIn("mail"), TaskScheduler.Default);

        go.SetResult(true);
        await Assert.ThrowsAsync<IOException>(() => late);

        Assert.Contains("mail = threw IOException ✗", _tree.PeekString());
    }

    [Fact]
    public void KeepFailedKeepsTheJobThatThrewAndNoOther()
    {
        var kept = new List<string>();
        using (_tree.StreamNodes(root => kept.Add(root.Label), new StreamOptions { Keep = Keep.Failed }))
        {
            _tree.AddBranch("passes").Dispose();
            Assert.Throws<IOException>(() => ThrowIn("throws"));
        }

        Assert.Equal(["throws"], kept);
    }

    [Fact]
    public void TwoExceptionsWithTheSameTextBothKeepTheirFirstLine()
    {
        _tree.Format.ShowStackTraces = true;
        using (_tree.AddBranch("retry"))
        {
            for (var attempt = 1; attempt <= 2; attempt++)
            {
                using var branch = _tree.AddBranch($"attempt {attempt}");
                branch.Fail(Assert.Throws<IOException>(void () => throw new IOException("no")));
            }
        }

        var lines = _tree.PeekString().Split('\n');

        Assert.Equal(["├╼ attempt 1 ✗", "│ └╼ System.IO.IOException: no"], lines[1..3]);
        Assert.Equal(["└╼ attempt 2 ✗", "  └╼ System.IO.IOException: no"], lines[^2..]);
    }

    [Fact]
    public void AHandledExceptionIsNotKeptAlive()
    {
        using var _ = _tree.AddBranch("root");
        var handled = ThrowAndHandle();

        // The runtime itself may hold a thread's last exception.
        ThrowAndHandle();
        GC.Collect();

        Assert.False(handled.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference ThrowAndHandle() => new(Assert.Throws<IOException>(() => ThrowIn("inner")));

    private void ThrowIn(string label, Exception error = null)
    {
        using var _ = _tree.AddBranch(label);
        throw error ?? new IOException("no");
    }

    private void AssertListing(string expected) => Assert.Equal(expected, _tree.PeekString());
}
