namespace DebugTree.Tests;

/// <summary>Reading a reference to <c>Raw.Nowhere</c> would end the process.</summary>
public class RawMemoryTests
{
    private const string Types = """

        public partial struct Slice { public string Text; public int Start; }
        static unsafe class Raw
        {
            public static void* Nowhere = (void*)0x7000_0000_0000;
            public static ref T At<T>() => ref Unsafe.AsRef<T>(Nowhere);
        }
        """;

    [Fact]
    public async Task AnArrayOfPointersShowsItsType() => Assert.Equal(
        "U.Take(all: Int32*[], calls: delegate*[], grid: Int32*[,], lists: [Int32*[]])", await Sample.ListingAsync("""
        unsafe { U.Take(new int*[1], new delegate*<void>[1], new int*[1, 1], [new int*[1]]); }
        [Traced] static unsafe class U
        {
            public static void Take(int*[] all, delegate*<void>[] calls, int*[,] grid, List<int*[]> lists) { }
        }
        """));

    [Fact]
    public async Task AReferenceIsShownWhereEveryCallerPassesAVariable() => Assert.Equal("""
        U.Outer(count: 1, skip: False)
        ├╼ U.Inner(count: 1, skip: False) = 2
        │ └╼ count = 2
        └╼ count = 2
        U.Inner(count: 5, skip: True) = 5
        U.Inner(count: 6, skip: True) = 6
        U.Inner(count: 7, skip: True) = 7
        U.Inner(count: 0, skip: True) = 0
        U.Any(value: "a")
        """, await Sample.ListingAsync("""
        var count = 1;
        var slices = new Slice[] { new() { Start = 5 } };
        Span<int> span = [6];
        U.Outer(ref count, args.Length > 0 ? true : count > 1);
        U.Inner(ref slices[0].Start, true);
        U.Inner(ref span[0], true);
        U.Inner(ref args.Length > 0 ? ref count : ref new StrongBox<int>(7).Value, true);
        U.Inner(ref U.Total, true);
        U.Any("a");
        [Traced] static class U
        {
            public static int Total;
            public static void Outer(ref int count, bool skip) { if (!skip) Inner(ref count, skip); }
            public static ref int Inner(ref int count, bool skip) { if (!skip) count++; return ref count; }
            public static void Any<T>(in T value) { }
        }
        """ + Types));

    [Fact]
    public async Task OtherAssembliesAreTrustedOnlyWithWhatHoldsReferencesAndStartsNoBuffer() => Assert.Equal("""
        Parser.Match(slice: Slice { Text = "a", Start = 0 }, index: ref Int32)
        └╼ Parser.Skip(start: 0)
        Parser.Sum(first: ref Slice, length: 0)
        └╼ Parser.At(first: ref Slice, index: 0)
        """, await Sample.ListingAsync("""
        var slice = new Slice { Text = "a" };
        var index = 0;
        new Parser().Match(ref slice, ref index);
        Parser.Sum(ref slice, 0);
        [Traced] public class Parser
        {
            public virtual void Match(ref Slice slice, ref int index) => Skip(ref slice.Start);
            static void Skip(ref int start) { }
            public static void Sum(ref Slice first, int length) => At(ref first, length);
            static void At(ref Slice first, int index) => Unsafe.Add(ref first, index);
        }
        """ + Types));

    [Theory]
    [InlineData("U.Take(ref *(Slice*)Raw.Nowhere);")]
    [InlineData("U.Take(ref ((Slice*)Raw.Nowhere)[2]);")]
    [InlineData("U.Take(ref Raw.At<Slice>());")]
    [InlineData("var pair = (1, slice); U.Take(ref (&pair)->Item2);")]
    [InlineData("U.Take(ref args.Length > 0 ? ref slice : ref Raw.At<Slice>());")]
    [InlineData("U.Take(ref args.Length == 0 ? ref Raw.At<Slice>() : ref slice);")]
    [InlineData("ref var at = ref slice;"
        + " for (var i = 0; i < 2; i++) { if (i > 0) U.Take(ref at); at = ref Raw.At<Slice>(); }")]
    [InlineData("Pass(ref Raw.At<Slice>()); void Pass(ref Slice passed) => U.Take(ref passed);")]
    [InlineData("Move(ref slice); void Move(ref Slice at) { at = ref Raw.At<Slice>(); U.Take(ref at); }")]
    [InlineData("U.Take(ref new Cursor { At = ref Raw.At<Slice>() }.At);")]
    [InlineData("new Taker(U.Take)(ref Raw.At<Slice>());")]
    [InlineData("delegate*<ref Slice, void> take = &U.Take; take(ref Raw.At<Slice>());")]
    [InlineData("((ITaker<Slice>)new Explicit()).Pass(ref Raw.At<Slice>());")]
    [InlineData("Give<Slice>(new Explicit()); void Give<T>(ITaker<T> taker) => taker.Pass(ref Raw.At<T>());")]
    [InlineData("new Taker(((ITaker<Slice>)new Explicit()).Pass)(ref Raw.At<Slice>());")]
    [InlineData("Raw.At<Slice>().Run();")]
    [InlineData("Run<Slice>(); void Run<T>() where T : IRunner => Raw.At<T>().Run();")]
    public async Task AReferenceThatMayPointNowhereIsNotRead(string call)
    {
        var listing = await Sample.ListingAsync($$"""
            var slice = new Slice();
            unsafe { {{call}} }
            delegate void Taker(ref Slice slice);
            interface ITaker<T> { void Pass(ref T value); }
            interface IRunner { void Run(); }
            class Explicit : ITaker<Slice> { void ITaker<Slice>.Pass(ref Slice value) => U.Take(ref value); }
            ref struct Cursor { public ref Slice At; }
            partial struct Slice : IRunner { public void Run() => U.Take(ref this); }
            [Traced] static class U { public static void Take(ref Slice slice) { } }
            """ + Types);

        Assert.Equal("U.Take(slice: ref Slice)", listing);
    }
}
