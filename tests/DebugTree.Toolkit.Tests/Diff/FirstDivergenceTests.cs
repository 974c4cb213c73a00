using System.Text.RegularExpressions;

namespace DebugTree.Tests;

/// <summary>Which change a diff of a good and a broken build names first.</summary>
public class FirstDivergenceTests
{
    [Fact]
    public void OtherArgumentsFromEqualInputsComeBeforeWhatFollowsFromThem() =>
        Assert.Equal(
            "\"Math.Match\" passed other arguments under \"Tests.Run\": it called \"Span.At(end: 4)\" in the first, "
                + "and \"Span.At(end: 5)\" in the second.",
            First("Tests.Run()\n Math.Match(n: 1) = <1|2>\n  Span.At(end: <4|5>)\n   Span.<Inside|Outside>()"));

    [Theory]
    [InlineData("Main(n: <1|2>)\n Parser.Parse()\n  Lexer.Read(c: <1|2>)\n  Parser.<Sum|Product>()", "Parser.Parse")]
    [InlineData("app\n GET /<1|2>\n  Shop.Get(id: <1|2>)\n   Shop.<Found|Missing>()\n   Log.Done()", "Shop.Get")]
    [InlineData("Input.Set(n: <1|2>)\nParser.Parse()\n Lexer.Read(c: <1|2>)\n Parser.<Sum|Product>()", "Parser.Parse")]
    public void OtherInputsAboveOrBeforeACallExcuseItsArguments(string listing, string caller) =>
        Assert.StartsWith($"\"{caller}\" went another way", First(listing));

    [Theory]
    [InlineData("A.Items() = 2 items\n  yield <1|2>\n  yield 3", "\"yield 1\" became \"yield 2\" under")]
    [InlineData("A.Try(n: out) = True\n  n = <1|2>", "\"n = 1\" became \"n = 2\" under \"Main > A.Try\".")]
    [InlineData("A.Try(n: out) = <True|False>\n  n = <1|0>", "\"A.Try(n: out) = True\" became")]
    [InlineData("A.Move(n: 1)\n  <n = 2|remark>", "\"n = 2\" was removed under \"Main > A.Move\".")]
    [InlineData("attempt <a|b>\n  A.F(n: <1|2>)", "\"attempt a\" passed other arguments")]
    public void ValuesThatLeaveACallInOtherWaysCountToo(string listing, string expected) =>
        Assert.StartsWith(expected, First($"Main()\n {listing}\n B.Use(n: <1|2>)"));

    [Fact]
    public void AnotherExceptionMessageIsNamed()
    {
        static TreeNode Run(string message) =>
            new("Main()", [new("A.F()") { Exception = new("IOException", message) }, new($"B.Log({message})")]);

        Assert.Equal(
            "\"A.F()\" (IOException: full) became \"A.F()\" (IOException: gone) under \"Main\".",
            Run("full").Diff(Run("gone")).FirstDivergence);
    }

    [Theory]
    [InlineData("A.Items() = <2|3> items @1-9\n  yield 1 @2", "\"B.Use(n: 1) = 1\" became")]
    [InlineData("A.Items() = 2 items @1-9\n  yield 1 @2\n  A.<Left|Right>() @6-7", "\"B.Use(n: 1) = 1\" became")]
    [InlineData("A.Items() = 2 items @1-9\n  yield 1 @2\n  yield <2|3> @6", "\"B.Use(n: 1) = 1\" became")]
    [InlineData("A.LoadAsync() = <1|2> @1-9", "\"B.Use(n: 1) = 1\" became")]
    [InlineData("A.Items() = <2|3> items @1-9\n  A.<Left|Right>() @2-3", "\"A.Items\" went another way")]
    [InlineData("A.Items() = <2|3> items @1-3", "\"A.Items() = 2 items\" became")]
    public void WhatHappenedEarlierComesFirstWhereverItIsListed(string listing, string expected) =>
        Assert.StartsWith(expected, First($"Main() @0-10\n {listing}\n B.Use(n: 1) = <1|2> @4-5"));

    [Fact]
    public void ATopLevelTreeThatDivergedEarlierComesFirst() =>
        Assert.StartsWith("\"B.Work() = 1\" became", First("A.Items() = <2|3> items @1-9\nB.Work() = <1|2> @2-3"));

    [Theory]
    [InlineData("<True|False>", "\"B.Is(n: 1) = True\" became")]
    [InlineData("True", "\"A.Items() = 1 item, stopped\" became \"A.Items() = 2 items\"")]
    public void WithoutTimesAConsumersCallsComeBeforeTheIteratorThatItStopped(string result, string expected) =>
        Assert.StartsWith(
            expected,
            First($"Main()\n A.Items() = <1 item, stopped|2 items>\n  yield 1\n  <x|yield 2>\n B.Is(n: 1) = {result}"));

    [Theory]
    [InlineData("Key.GetHashCode() = <58225482|-154267293>\n Map.Find(code: <58225482|-154267293>)")]
    [InlineData("Key.Wrapper() = <58225482|54267293>\n  Key.GetHashCode() = <58225482|54267293>")]
    [InlineData("Key.GetHashCode() = <-58225482|-1234567>\n Map.Find(code: <4236741814|4293732729>)")]
    [InlineData("Key.GetHashCode() = <-58225482|-1234567>\n Map.Find(code: <2089258166|2146249081>)")]
    [InlineData("Map.Add(hash: <58225482|54267293>)\n added <58225482|54267293>")]
    [InlineData("Map.Add(key: Key { Name = \"a\\\"\", HashCode = <58225482|54267293> })")]
    [InlineData("Map.Split(c: '\"', keyHash: <58225482|54267293>)")]
    [InlineData("Hashing.Combine(h1: <58225482|54267293>, h2: 1) = <1111111|2222222>")]
    [InlineData("Table.SubIndex(key: <140234567890120|139934567890128>, size: 32) = <24|21>")]
    [InlineData("Pool.Rent() = <140234567890120|139934567890128>")]
    [InlineData("Native.Free(ptr: <2345678901234|2145678901232>)")]
    [InlineData("Window.Handle.get() = <197412|263948>\n Native.Show(window: <197412|263948>)")]
    public void HashCodesAndAddressesDoNotCount(string listing) => Assert.Null(First($"Main()\n {listing}"));

    [Theory]
    [InlineData("Key.GetHashCode() = <7|8>")]
    [InlineData("Map.Add(hash: <0|54267293>)")]
    [InlineData("Map.Add(hash: <58225482|54267293>, count: <100000|100001>)")]
    [InlineData("Users.Find(id: <100001|100002>)\n  Id.GetHashCode() = <100001|100002>")]
    [InlineData("Ids.Next() = <100001|100002>\n Id.GetHashCode() = <100001|100002>")]
    [InlineData("Table.IndexOf(hash: <58225482|54267293>) = <3|-1>")]
    [InlineData("Table.IndexOf(hash: <58225482|54267293>, key: \"a\") = <3|4>")]
    [InlineData("Table.IndexOf(id: 100000) = <3|4>")]
    [InlineData("Native.Read(ptr: <2345678901234|2145678901232>) = <3|4>")]
    [InlineData("Crc32.ComputeHash(text: \"a\") = <58225482|54267293>")]
    [InlineData("Users.Add(passwordHash: \"<58225482|54267293>\")")]
    [InlineData("Log.Write(text: \"hash: <58225482|54267293>\")")]
    [InlineData("CreateOrder.Handle() = <100001|100002>")]
    [InlineData("Memory.Read(address: <65535|65536>)")]
    [InlineData("Numbers.Fib(n: 69) = <117669030460994|117669030460995>")]
    public void OtherNumbersStillCount(string listing) => Assert.NotNull(First($"Main()\n {listing}"));

    [Fact]
    public void ANumberThatIsAHashCodeInOneRunOnlyIsNoChangeElsewhere() =>
        Assert.Null(First("Main()\n Key.GetHashCode() = <123456|654321>\n Text.At(position: 123456)"));

    [Fact]
    public void InDataAHashCounts()
    {
        static IReadOnlyList<TreeNode> Read(int hash) =>
            TreeImport.ReadJson(new StringReader($$"""{ "run": ["Main()"], "hash": {{hash}} }"""));

        Assert.Equal(1, Read(58225482).Diff(Read(54267293)).ChangeCount);
    }

    /// <summary>
    /// Compares the two runs that an indented listing stands for. <c>&lt;a|b&gt;</c> is <c>a</c> in the first and
    /// <c>b</c> in the second, and <c>@1-9</c> gives a node's start and end.
    /// </summary>
    private static string First(string listing)
    {
        IEnumerable<TreeNode> Run(string side)
        {
            var text = Regex.Replace(listing, @"<([^|]*)\|([^>]*)>", side);
            return TreeImport.ReadListing(new StringReader(text)).Select(root => root.Map(WithTimes));
        }

        return Run("$1").Diff(Run("$2")).FirstDivergence;
    }

    private static TreeNode WithTimes(TreeNode node)
    {
        if (node.Label.Split(" @") is not [var label, var period])
            return node;

        var times = Array.ConvertAll(period.Split('-'), int.Parse);
        return node with
        {
            Label = label,
            Timestamp = DateTimeOffset.UnixEpoch.AddSeconds(times[0]),
            Duration = times.Length == 1 ? null : TimeSpan.FromSeconds(times[1] - times[0]),
        };
    }
}
