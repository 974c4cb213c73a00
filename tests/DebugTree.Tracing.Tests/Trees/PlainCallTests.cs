namespace DebugTree.Tests;

public class PlainCallTests
{
    [Fact]
    public async Task ACallShowsItsArgumentsAndItsResult() => Assert.Equal("""
        Numbers.Fib(n: 2) = 1
        ├╼ Numbers.Fib(n: 1) = 1
        └╼ Numbers.Fib(n: 0) = 0
        """, await Sample.ListingAsync("""
        Numbers.Fib(2);
        class Numbers { [Traced] public static int Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2); }
        """));

    [Fact]
    public async Task ATypeCoversItsOwnCodeUnderReadableNames() => Assert.Equal("""
        new Shop(size: 2)
        Shop.Total(prices: [1, 2]) = 6
        ├╼ Shop.Total.lambda(price: 1) = 2
        │ └╼ Shop.Total.Scale(value: 1) = 2
        └╼ Shop.Total.lambda(price: 2) = 4
          └╼ Shop.Total.Scale(value: 2) = 4
        Shop.Dispose()
        Shop.Shelf.Put(item: "a") = "a"
        Shop.Captures(step: 5) = 6
        └╼ Shop.Captures.Add(to: 1) = 6
        IGreeter.Greet(name: "Ann") = "Hi Ann"
        Local.Run()
        """, await Sample.ListingAsync("""
        using (var shop = new Shop(2)) { shop.Total([1, 2]); shop.Name = shop.Name; }
        new Shop.Shelf<string>().Put("a");
        new Shop().Hidden();
        Shop.Captures(5);
        _ = default(Shop.Item) == null;
        ((IGreeter)new Greeter()).Greet("Ann");
        Local.Run();

        [Traced] class Shop : IDisposable
        {
            int _size;
            public Shop() { }
            public Shop(int size) => _size = size;
            public string Name { get => "shop"; set { } }
            public int Total(int[] prices)
            {
                return prices.Sum(price => Scale(price));
                int Scale(int value) => value * _size;
            }
            public static int Captures(int step) { return Add(1); int Add(int to) => to + step; }
            [NotTraced] public int Hidden() { return new[] { 1 }.Sum(x => Inner()); int Inner() => 1; }
            void IDisposable.Dispose() { }
            public struct Shelf<T> { public T Put(T item) => item; }
            public record Item(int Id);
        }
        [Traced] interface IGreeter { string Greet(string name) => "Hi " + name; }
        class Greeter : IGreeter;
        [Traced] file class Local { public static void Run() { } }
        """));

    [Fact]
    public async Task OperatorsAndAccessorsAreNamedAsInTheSource() => Assert.Equal("""
        V.operator+(a: V, b: V) = V
        V.operator+=(step: 1)
        V.implicit(v: V) = 1
        V.Total.get.lambda(x: 1) = 1
        V.get_data()
        Texts.Twice(text: "a") = 2
        Texts.Asked.get(text: "a") = 1
        """, await Sample.ListingAsync("""
        var v = new V() + new V();
        v += 1;
        int number = v;
        _ = v.Total;
        V.get_data();
        _ = "a".Twice() + "a".Size + "a".Asked;
        [Traced] struct V
        {
            public static V operator +(V a, V b) => a;
            public void operator +=(int step) { }
            public static implicit operator int(V v) => 1;
            public int Total => new[] { 1 }.Sum(x => x);
            public static void get_data() { }
        }
        [Traced] static class Texts
        {
            extension(string text)
            {
                public int Twice() => 2 * text.Length;
                public int Size => text.Length;
                public int Asked { [Traced] get => text.Length; }
            }
        }
        """));

    [Fact]
    public async Task AMethodThatStepsOutOfItsCallersBranchIsLeftAlone() => Assert.Equal("""
        a
        └╼ a1
        b
        └╼ M.Balanced()
          └╼ c
            └╼ c1
        """, await Sample.ListingAsync("""
        Tree.Leaf("a");
        Tree.Current.Enter();
        Tree.Leaf("a1");
        M.Next("b");
        M.Balanced();
        Tree.Current.Exit();
        [Traced] class M
        {
            public static void Next(string label) { Tree.Current.Exit(); Tree.Leaf(label); Tree.Current.Enter(); }
            public static void Balanced()
            {
                Tree.Leaf("c");
                Tree.Current.Enter();
                Tree.Leaf("c1");
                Tree.Current.Exit();
            }
        }
        """));

    [Fact]
    public async Task AnAssemblyCoversItsTopLevelStatements() => Assert.Equal("""
        Program.Main(args: [])
        ├╼ Program.Main.Twice(x: 2) = 4
        └╼ Quiet.Asked()
        """, await Sample.ListingAsync("""
        [assembly: Traced]
        await Task.Yield();
        Twice(2);
        Quiet.Run();
        Quiet.Asked();
        Made.Run();
        _ = new { A = 1 }.ToString();
        static int Twice(int x) => 2 * x;
        [NotTraced] class Quiet { public static void Run() { } [Traced] public static void Asked() { } }
        [System.CodeDom.Compiler.GeneratedCode("tool", "1")] class Made { public static void Run() { } }
        """));

    [Fact]
    public async Task ReferencesSpansAndRefStructsShowWhatCanBeRead() => Assert.Equal("""
        R.TryParse(text: "42", value: out) = True
        └╼ value = 42
        R.Swap(a: 42, b: 1, same: 7, read: 2.5)
        ├╼ a = 1
        └╼ b = 42
        R.First(items: [1, 2, 3, 4, 5, ... 2 more]) = 1
        R.IsNull(target: null) = True
        R.Keep(cursor: Cursor, any: T) = Cursor
        """, await Sample.ListingAsync("""
        R.TryParse("42", out var a);
        int b = 1, same = 7;
        R.Swap(ref a, ref b, ref same, 2.5);
        R.First([1, 2, 3, 4, 5, 6, 7]);
        R.IsNull(ref Unsafe.NullRef<string>());
        R.Keep(new Cursor(), new Cursor());
        ref struct Cursor;
        [Traced] static class R
        {
            public static bool TryParse(ReadOnlySpan<char> text, out int value) => int.TryParse(text, out value);
            public static void Swap(ref int a, ref int b, ref int same, in double read) => (a, b) = (b, a);
            public static ref int First(Span<int> items) => ref items[0];
            public static bool IsNull(ref string target) => Unsafe.IsNullRef(ref target);
            public static Cursor Keep<T>(Cursor cursor, T any) where T : allows ref struct => cursor;
        }
        """));

    [Fact]
    public async Task InUnsafeCodeAReferenceIsReadOnlyIfTheMethodSurelyReadsIt() => Assert.Equal("""
        U.Sum(start: ref Int32, length: 0, raw: Byte*) = 0
        U.Bump(count: 1)
        └╼ count = 2
        """, await Sample.ListingAsync("""
        unsafe { U.Sum(ref *(int*)0x7000_0000_0000, 0, null); }
        var count = 1;
        U.Bump(ref count);
        [Traced] static unsafe class U
        {
            public static int Sum(ref int start, int length, byte* raw) => length == 0 ? 0 : start;
            public static void Bump(ref int count) => count = count + 1;
        }
        """));

    [Fact]
    public async Task HandWrittenBranchesNestAndOneThatIsReturnedStaysOpen() => Assert.Equal("""
        H.Run()
        ├╼ H.Outer() = ScopedBranch
        │ └╼ H.Begin() = ScopedBranch
        │   └╼ scope
        │     └╼ H.Work()
        │       └╼ step
        └╼ after
        end
        """, await Sample.ListingAsync("""
        H.Run();
        Tree.Leaf("end");
        [Traced] class H
        {
            public static void Run() { using (Outer()) Work(); Tree.Leaf("after"); }
            static IDisposable Outer() => Begin();
            static ScopedBranch Begin() => Tree.Branch("scope");
            static void Work() { using var _ = Tree.Branch("step"); }
        }
        """));

    [Fact]
    public async Task ADisabledTreeRecordsNothingAndSwitchingInsideACallIsHarmless() =>
        Assert.Equal("S.Off()\nS.Leaf()", await Sample.ListingAsync("""
        S.Off();
        S.On();
        S.Leaf();
        [Traced] class S
        {
            public static void Off() { Tree.IsEnabled = false; Leaf(); }
            public static void On() => Tree.IsEnabled = true;
            public static void Leaf() { }
        }
        """));

    [Fact]
    public async Task ACallKnowsItsFileAndLineThroughAFlushAndInASavedTree()
    {
        var tree = await Sample.TreeAsync("""
            await S.Outer();
            [Traced] class S
            {
                public static async Task Outer() => await Task.FromResult(Inner());
                static int Inner() { Tree.Clear(); return 1; }
            }
            """);
        var saved = new StringWriter();
        TreeFile.Write(saved, tree.Snapshot());
        var reopened = TreeFile.Read(new StringReader(saved.ToString()));

        Assert.Equal(new SourceLocation("/src/Sample.cs", 4), reopened[0].Source);
        Assert.Equal(
            "S.Outer() (continued) [Sample.cs:4]\n└╼ S.Inner() (continued) = 1 [Sample.cs:5, called at line 4]",
            new TreeFormat { ShowSource = true }.Render(reopened));
    }

    [Fact]
    public async Task ALabelOfAnyLengthIsWhole()
    {
        // One more character each time, so that every kind of part comes to lie across the end of the thread's buffer.
        var texts = Enumerable.Range(0, 81).Select(length => new string('x', length)).ToList();
        var full = new string('y', 80);
        var listing = await Sample.ListingAsync($$"""
            for (var length = 0; length <= 80; length++)
            {
                var thread =
                    new Thread(() => S.Long("{{full}}", "{{full}}", new string('x', length), long.MinValue, false));
                thread.Start();
                thread.Join();
            }
            [Traced] class S { public static void Long(string a, string b, string c, long d, bool e) { } }
            """);

        var expected = texts.Select(
            text => $"S.Long(a: \"{full}\", b: \"{full}\", c: \"{text}\", d: -9223372036854775808, e: False)");
        Assert.Equal(string.Join('\n', expected), listing);
    }

    [Fact]
    public async Task OfSeveralReferencesOnlyThoseThatChangedAreShownAgain() => Assert.Equal("""
        S.Bump(kept: 1, bumped: 2, none: null, last: 3)
        └╼ bumped = 3
        """, await Sample.ListingAsync("""
        int kept = 1, bumped = 2, last = 3;
        S.Bump(ref kept, ref bumped, ref Unsafe.NullRef<int>(), ref last);
        [Traced] class S
        {
            public static void Bump(ref int kept, ref int bumped, ref int none, ref int last) => bumped++;
        }
        """));

    [Fact]
    public async Task ACallAllocatesNothingWhileDisabledAndNoBufferWhileRecording()
    {
        var tree = await Sample.TreeAsync("""
            var recording = BytesOfACall();
            Tree.Clear();
            Tree.IsEnabled = false;
            var disabled = BytesOfACall();
            Tree.IsEnabled = true;
            Tree.Leaf($"{recording}");
            Tree.Leaf($"{disabled}");
            static long BytesOfACall()
            {
                S.Next(0);
                var before = GC.GetAllocatedBytesForCurrentThread();
                for (var i = 0; i < 10_000; i++)
                    S.Next(i);
                return (GC.GetAllocatedBytesForCurrentThread() - before) / 10_000;
            }
            [Traced] class S { public static int Next(int n) => n + 1; }
            """);

        // A call takes about 400 bytes in a Debug build, and a new buffer would add over 500.
        var bytes = tree.Snapshot()
            .Select(node => int.Parse(node.Label, System.Globalization.CultureInfo.InvariantCulture)).ToList();
        Assert.InRange(bytes[0], 1, 700);
        Assert.Equal(0, bytes[1]);
    }
}
