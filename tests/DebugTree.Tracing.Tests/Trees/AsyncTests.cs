namespace DebugTree.Tests;

public class AsyncTests
{
    [Fact]
    public async Task AnAsyncMethodKeepsOneBranchAndItsCallerStaysOutside() => Assert.Equal("""
        A.Both() = "ab"
        ├╼ A.Load(key: "a") = "a"
        │ └╼ loaded a
        ├╼ between
        ├╼ A.Load(key: "b") = "b"
        │ └╼ loaded b
        └╼ A.Pass(gate: Task)
        """, await Sample.ListingAsync("""
        await A.Both();
        [Traced] class A
        {
            public static async Task<string> Both()
            {
                var gate = new TaskCompletionSource();
                var a = Load("a", gate.Task);
                Tree.Leaf("between");
                var b = Load("b", gate.Task);
                _ = Pass(gate.Task);
                gate.SetResult();
                return await a + await b;
            }
            static async ValueTask<T> Load<T>(T key, [NotTraced] Task gate)
            {
                await gate;
                await Task.Yield();
                Tree.Leaf($"loaded {key}");
                return key;
            }
            static Task Pass(Task gate) => gate;
        }
        """));

    [Fact]
    public async Task ItShowsTheExceptionOrTheCancellation() => Assert.Equal("""
        A.Outer() = threw FormatException ✗
        ├╼ A.Wait() = (canceled)
        └╼ A.Fail() = threw FormatException
          └╼ threw System.FormatException: no
        A.Wait() = (canceled)
        """, await Sample.ListingAsync("""
        try { await A.Outer(); } catch (FormatException) { }
        await A.Wait().ContinueWith(_ => { });
        [Traced] class A
        {
            public static async Task Outer()
            {
                try { await Wait(); } catch (OperationCanceledException) { await Fail(); }
            }
            public static async Task Wait() => await Task.Delay(-1, new CancellationToken(true));
            static async Task<int> Fail() { await Task.Yield(); throw new FormatException("no"); }
        }
        """));

    [Fact]
    public async Task EachEnumerationIsABranchAndItsConsumerStaysOutside() => Assert.Equal("""
        made
        I.Count(to: 2) = 2 items
        └╼ loop
          ├╼ I.Make(n: 1) = 10
          ├╼ yield 10
          ├╼ I.Make(n: 2) = 20
          └╼ yield 20
        I.Use(item: 10)
        I.Use(item: 20)
        I.Count(to: 2) = 1 item, stopped
        ├╼ loop
        │ ├╼ I.Make(n: 1) = 10
        │ └╼ yield 10
        └╼ cleaned up early
        """, await Sample.ListingAsync("""
        var items = I.Count(2);
        Tree.Leaf("made");
        items.GetEnumerator().Dispose();
        foreach (var item in items) I.Use(item);
        items.First();
        [Traced] class I
        {
            public static IEnumerable<int> Count(int to)
            {
                var n = 1;
                try { using (Tree.Branch("loop")) for (; n <= to; n++) yield return Make(n); }
                finally { if (n <= to) Tree.Leaf("cleaned up early"); }
            }
            static int Make(int n) => 10 * n;
            public static void Use(int item) { }
        }
        """));

    [Fact]
    public async Task SoIsEachOfAnAsyncIterator() => Assert.Equal("""
        I.Read(items: ["a", "b"]) = 2 items
        └╼ loop
          ├╼ yield "a"
          └╼ yield "b"
        used a
        used b
        I.Read(items: ["a", "b"]) = 1 item, stopped
        └╼ loop
          └╼ yield "a"
        I.Read(items: [null]) = threw FormatException ✗
        ├╼ loop = threw FormatException
        │ └╼ threw System.FormatException: no
        └╼ locals: item = null
        end
        """, await Sample.ListingAsync("""
        var items = I.Read("a", "b");
        await foreach (var item in items) Tree.Leaf($"used {item}");
        await foreach (var item in items) break;
        try { await foreach (var item in I.Read([(string)null])) { } } catch (FormatException) { }
        Tree.Leaf("end");
        [Traced] class I
        {
            public static async IAsyncEnumerable<T> Read<T>(params T[] items)
            {
                using var loop = Tree.Branch("loop");
                foreach (var item in items)
                {
                    await Task.Yield();
                    yield return item ?? throw new FormatException("no");
                }
            }
        }
        """));

    [Fact]
    public async Task AnIteratorThatThrowsGivesTheFlowBackAndALongOneCountsItsItems()
    {
        var tree = await Sample.TreeAsync("""
            try { I.Broken().ToList(); } catch (FormatException) { }
            I.Many().Count();
            [Traced] class I
            {
                public static IEnumerable<int> Broken()
                {
                    using (new System.IO.MemoryStream()) { yield return 1; throw new FormatException(); }
                }
                public static IEnumerable<int> Many() { for (var i = 0; i < 500; i++) yield return i; }
            }
            """);

        Assert.Equal([("threw FormatException", 2), ("500 items", 100)],
            tree.Snapshot().Select(root => (root.Result, root.Children.Count)));
    }

    [Fact]
    public async Task AMethodThatTheRuntimeMakesAsyncIsTracedToo()
    {
        using var sample = new Sample("""
            Console.Write(A.Twice(2).Result);
            Console.Write(Tree.FlushString());
            [Traced] class A { public static async Task<int> Twice(int n) { await Task.Yield(); return 2 * n; } }
            """, feature: "runtime-async");
        sample.Rewrite();
        var start = sample.AsProcess();
        start.Environment["DOTNET_RuntimeAsync"] = "1";

        Assert.DoesNotContain("<Twice>d__", await File.ReadAllTextAsync(sample.AssemblyFile));
        Assert.Equal(new Child.Outcome(0, "4A.Twice(n: 2) = 4", ""), await Child.RunAsync(start));
    }
}
