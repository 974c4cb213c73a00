using System.Text.RegularExpressions;

namespace DebugTree.Tests;

public class StatementTests
{
    private const string Gcd = """
        Maths.Gcd(12, 8);
        [Traced(Lines = true)] class Maths
        {
            public static int Gcd(int a, int b)
            {
                while (b != 0)
                {
                    var rest = Rest(a, // of the division
                        b);
                    a = b;
                    b = rest;
                }
                return a;
            }
            [Traced(Lines = false)] static int Rest(int a, int b) => a % b;
        }
        """;

    [Fact]
    public async Task EachStatementShowsWhatItAssignedAndHasItsCallsBeneathIt() => Assert.Equal(
        """
        Maths.Gcd(a: 12, b: 8) = 4
        ├╼ 6: while (b != 0)
        ├╼ 8: var rest = Rest(a, b);  → rest = 4
        │ └╼ Maths.Rest(a: 12, b: 8) = 4
        ├╼ 10: a = b;  → a = 8
        ├╼ 11: b = rest;  → b = 4
        ├╼ 6: while (b != 0)
        ├╼ 8: var rest = Rest(a, b);  → rest = 0
        │ └╼ Maths.Rest(a: 8, b: 4) = 0
        ├╼ 10: a = b;  → a = 4
        ├╼ 11: b = rest;  → b = 0
        ├╼ 6: while (b != 0)
        └╼ 13: return a;
        """, (await Sample.TreeAsync(Gcd)).PeekString());

    [Fact]
    public async Task ASourceThatHasChangedGivesOnlyLineNumbers()
    {
        using var sample = new Sample(Gcd);
        await File.WriteAllTextAsync(Path.Combine(sample.Folder, "Sample.cs"), Gcd.Replace("a = b", "b = a"));

        var report = sample.Rewrite();

        Assert.EndsWith("Sample.cs", Assert.Single(report.UnavailableSources));
        var listing = (await sample.RunAsync()).PeekString();
        Assert.EndsWith("├╼ 10:  → a = 4\n├╼ 11:  → b = 0\n├╼ 6:\n└╼ 13:", listing);
    }

    [Fact]
    public async Task FieldsItemsPropertiesAndOutArgumentsAreAssignmentsToo() => Assert.Equal(
        """
        C.RunAsync(order: Order { Total = 0, Items = [0] }, words: ["7"]) = threw FormatException ✗
        ├╼ 7: foreach (var word in words)  → word = "7"
        ├╼ 8: int.TryParse(word, out order.Items[0]);
        ├╼ 9: order.Total = await Task.Run(Other.One) + 1;  → order.Total = 2
        ├╼ 10: order.Items[0] += 1;  → order.Items[0] = 8
        ├╼ 11: var (a, b) = (order.Total, "x");  → b = "x", a = 2
        ├╼ 12: int.TryParse("5", out a);  → a = 5
        ├╼ 13: GC.KeepAlive(new Order { Total = a });  → Total = 5
        ├╼ 14: throw new FormatException(b + a);
        ├╼ locals: b = "x", a = 5
        └╼ threw System.FormatException: x5
        """, await Sample.DebugListingAsync("""
        try { await C.RunAsync(new Order(), ["7"]); } catch (FormatException) { }
        class Order { public int Total { get; set; } public int[] Items = [0]; }
        static class Other { public static int One() => 1; }
        [Traced(Lines = true)] class C
        {
            public static async Task RunAsync(Order order, List<string> words) {
                foreach (var word in words)
                    int.TryParse(word, out order.Items[0]);
                order.Total = await Task.Run(Other.One) + 1;
                order.Items[0] += 1;
                var (a, b) = (order.Total, "x");
                int.TryParse("5", out a);
                GC.KeepAlive(new Order { Total = a });
                throw new FormatException(b + a);
            }
        }
        """));

    [Theory]
    [InlineData(6, "false", "0 1 2 3 4 5")]
    [InlineData(7, "false", "0 1 2 (1) 4 5 6")]
    [InlineData(20_000, "false", "0 1 2 (19,994) 19997 19998 19999")]
    [InlineData(100, "i is 40 or 41 or 70", "0 1 2 (37) 40 41 (28) 70 (26) 97 98 99")]
    [InlineData(100, "i > 9", "0 1 2 (94) 97 98 99")]
    public async Task ALoopKeepsItsEndsAndItsUnusualTurns(int count, string isUnusual, string expected)
    {
        foreach (var value in new[] { "i", "Same(i)" })
        {
            var listing = await Sample.ListingAsync($$"""
                C.Run({{count}});
                [Traced(Lines = true)] class C
                {
                    static int Last, Unusual;
                    public static void Run(int count)
                    {
                        for (var i = 0; i < count; i++)
                        {
                            Last = {{value}};
                            if (count > 0 && {{isUnusual.Replace("false", "i < 0")}})
                                Unusual++;
                        }
                    }
                    static int Same(int number) => number;
                }
                """);

            var turns = Regex.Matches(listing, @"→ C.Last = (\d+)|\(([\d,]+) turns? left out\)");
            var shown = turns.Select(turn => turn.Groups[1].Success ? turn.Groups[1].Value : $"({turn.Groups[2]})");
            var keptCount = expected.Split(' ').Count(turn => turn[0] != '(');
            Assert.Equal(expected, string.Join(' ', shown));
            Assert.Equal(value == "i" ? 0 : keptCount, Regex.Count(listing, "C.Same"));
        }
    }

    [Fact]
    public async Task InnerLoopsAreFoldedInEachTurnThatIsKept()
    {
        var listing = await Sample.ListingAsync("""
            C.Cells().Count();
            [Traced(Lines = true)] class C
            {
                static int Last;
                public static IEnumerable<int> Cells()
                {
                    for (var row = 0; row < 20; row++)
                    {
                        var column = 0;
                        do Last = (row * 100) + column; while (++column < 10);
                        yield return row;
                    }
                }
            }
            """);

        Assert.Equal(6, Regex.Count(listing, @"\(4 turns left out\)"));
        Assert.Equal(1, Regex.Count(listing, @"\(14 turns left out\)"));
        Assert.Equal(36, Regex.Count(listing, "→ C.Last = "));
        Assert.Contains("→ C.Last = 1909\n", listing);
        Assert.Equal(6, Regex.Count(listing, "╼ yield "));
    }

    [Fact]
    public async Task HandWrittenBranchesStayAsTheyWere()
    {
        var tree = await Sample.TreeAsync("""
            C.Run();
            Tree.Leaf("after");
            [Traced(Lines = true)] class C
            {
                public static void Run()
                {
                    using (Tree.Branch("inner"))
                        Tree.Leaf("leaf");
                    GC.KeepAlive(null);
                }
            }
            """);

        Assert.Equal(
            """
            C.Run()
            ├╼ 7: using (Tree.Branch("inner"))
            ├╼ inner
            │ ├╼ 8: Tree.Leaf("leaf");
            │ └╼ leaf
            └╼ 9: GC.KeepAlive(null);
            after
            """, tree.PeekString());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task WhatIsPassedByReferenceIsNotReadThroughNull(bool isOptimised)
    {
        var tree = await Sample.TreeAsync("""
            new C().Run(new Node());
            class Node { public int Count; }
            [Traced(Lines = true)] class C
            {
                Node _node = new();
                public bool Run(Node node)
                {
                    Drop(ref _node.Count, out _node);
                    Drop(ref node.Count, out node);
                    ref var found = ref System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrNullRef(
                        new Dictionary<int, (int, int)>(), 1);
                    return Unsafe.IsNullRef(ref found) && Unsafe.IsNullRef(ref found);
                }
                [NotTraced] static void Drop(ref int count, out Node node) => node = null;
            }
            """, isOptimised);

        Assert.Equal("True", tree.Snapshot()[0].Result);
    }

    [Fact]
    public async Task AFieldThatAnOptimisedBuildUsesAgainLosesItsName()
    {
        var tree = await Sample.TreeAsync("""
            try { await C.RunAsync(); } catch (NullReferenceException) { }
            [Traced(Lines = true)] class C
            {
                public static async Task RunAsync()
                {
                    { var first = Get(1); await Task.Yield(); GC.KeepAlive(first); }
                    { var second = Get(2); await Task.Yield(); GC.KeepAlive(second.Length); }
                }
                [NotTraced] static string Get(int id) => id == 1 ? "a" : null;
            }
            """, isOptimised: true);

        Assert.Equal(
            """
            C.RunAsync() = threw NullReferenceException ✗
            ├╼ 6: var first = Get(1);  → first = "a"
            ├╼ 6: await Task.Yield();
            ├╼ 6: GC.KeepAlive(first);
            ├╼ 7: var second = Get(2);
            ├╼ 7: await Task.Yield();
            ├╼ 7: GC.KeepAlive(second.Length);
            ├╼ Get(2) is null
            └╼ threw System.NullReferenceException: Object reference not set to an instance of an object.
            """, tree.PeekString());
    }

    [Fact]
    public async Task AStoreToACopyIsNoStoreToTheOriginal() => Assert.Equal(
        """
        C.Run(point: Point { X = 1 }) = 7
        ├╼ 7: var moved = point with { X = 6 };  → moved = Point { X = 6 }
        ├╼ 8: List<int> all = [moved.X, point.X];  → all = [6, 1]
        └╼ 9: return all.Sum();
        """, await Sample.DebugListingAsync("""
        C.Run(new(1));
        record struct Point(int X);
        [Traced(Lines = true)] class C
        {
            public static int Run(Point point)
            {
                var moved = point with { X = 6 };
                List<int> all = [moved.X, point.X];
                return all.Sum();
            }
        }
        """));

    [Fact]
    public async Task SecretsInCommentsNumbersArmsAndKeysAreMasked()
    {
        var listing = await Sample.DebugListingAsync("""
            try { C.Run(new(), 0); } catch (NullReferenceException) { }
            static class Other
            {
                public static string Password => "hunter";
                public static string Find(string password) => null;
                public static void Unlock(int password) { }
            }
            [Traced(Lines = true)] class C
            {
                public static void Run(Dictionary<string, string> byApiKey, int kind)
                {
                    var site = "http://a" + // was hunter-1
                        /* or hunter-2 */ kind;
                    Other.Unlock(770001);
                    char[] password = ['7', '7', '0'];
                    var apiKey = kind switch { 0 => "hunter-3", _ => "" };
                    byApiKey["hunter-4"] = null;
                    GC.KeepAlive(new System.Net.Http.Headers.AuthenticationHeaderValue("Bearer", "hunter-5"));
                    var text = new System.Text.StringBuilder();
                    text.Append(kind).Append(Other.Password);
                    var built = text.ToString();
                    var isShort = apiKey.Length < 8;
                    try { GC.KeepAlive(Other.Find("hunt-6").Length); } catch (NullReferenceException) { }
                    GC.KeepAlive(Array.Find([site], each => false).Length + 12345);
                }
            }
            """);

        Assert.DoesNotMatch("hunt|770|'7'", listing);
        Assert.Contains("""12: var site = "http://a" + kind;""", listing);
        Assert.Contains("apiKey.Length < 8;", listing);
        Assert.Contains("""Other.Find("***") is null""", listing);
        Assert.Contains("+ 12345);", listing);
    }

    [Fact]
    public async Task AnOptimisedBoundsCheckKeepsItsLineAndTheFirstStatementShowsOnce()
    {
        using var sample = new Sample("""
            C.Item([], 1);
            [Traced] class C
            {
                public static int Item(int[] all, int i) => all[i];
            }
            """, isOptimised: true);
        sample.Rewrite();
        var error = await Assert.ThrowsAsync<IndexOutOfRangeException>(() => sample.RunAsync());
        var item = sample.LoadForRun(["C.*"], lines: ["C"]).GetType("C").GetMethod("Item");

        var trees = await InProcessRun.RecordAsync(() => Task.Run(() => item.Invoke(null, [new int[1], 0])));

        Assert.Contains("Sample.cs:line 4", error.StackTrace);
        Assert.Single(Shape.Everything(trees), node => node.Label == "4:");
    }

    [Fact]
    public async Task SecretsInSourceLinesAreMasked()
    {
        var listing = await Sample.DebugListingAsync(""""
            C.Run(new());
            static class Other { public static void Login(string user, string password) { } }
            [Traced(Lines = true)] class C
            {
                public static void Run(Dictionary<string, string> settings)
                {
                    var password = "hunter-1";
                    if (password == "hunter-2") return;
                    Other.Login("bob", "hunter-3");
                    settings["ApiKey"] = "hunter-4";
                    var link = "Server=db;Password=hunter-5";
                    var copy = $"{password} {"hunter-6"}";
                    var secret = """hunter-7 " x""";
                    var p = @"hunter-8";
                    Other.Login(null, p);
                    var greeting = "hello";
                }
            }
            """");

        Assert.DoesNotContain("hunter", listing);
        Assert.Contains("""10: settings["ApiKey"] = "***";""", listing);
        Assert.Contains("""16: var greeting = "hello";  → greeting = "hello" """.TrimEnd(), listing);
    }
}
