namespace DebugTree.Tests;

/// <summary>DebugTree's own calls of the user's traced code are no part of the program.</summary>
public class OwnCallsTests
{
    [Fact]
    public async Task ATracedFallbackStillChoosesTheTree()
    {
        using var sample = new Sample("""
            var tree = new TreeBuilder();
            Tree.Fallback = [Traced] () => S.Same(tree);
            S.Work();
            Console.Write(tree.PeekString() + "|" + Tree.Default.PeekString());
            [Traced] class S
            {
                public static TreeBuilder Same(TreeBuilder tree) => tree;
                public static void Work() => Tree.Leaf("step");
            }
            """);
        sample.Rewrite();

        Assert.Equal(new Child.Outcome(0, "S.Work()\n└╼ step|", ""), await Child.RunAsync(sample.AsProcess()));
    }

    [Fact]
    public async Task ATracedClockTimesCallsAndIsNotRecorded()
    {
        var tree = await Sample.TreeAsync("""
            Tree.Current.TimeProvider = new Ticking();
            Tree.Current.RecordTimings = true;
            Ticking.Work();
            [Traced] class Ticking : TimeProvider
            {
                static long _seconds;
                public override long TimestampFrequency => 1;
                public override long GetTimestamp() => _seconds;
                public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch;
                public static void Work() => _seconds += 2;
            }
            """);

        var call = Assert.Single(tree.Snapshot());
        Assert.Empty(call.Children);
        Assert.Equal(TimeSpan.FromSeconds(2), call.Duration);
        Assert.Equal("Ticking", tree.TimeProvider.GetType().Name);
    }

    [Fact]
    public async Task ATracedWriterLeavesNoRoots() => Assert.Equal("Sink.Work()", await Sample.ListingAsync("""
        Sink.Work();
        Tree.PeekTo(new Sink());
        Tree.FlushTo(new Sink());
        using (Tree.Current.StreamTo(new Sink()))
            Sink.Work();
        Sink.Work();
        [Traced] class Sink : System.IO.TextWriter
        {
            public override System.Text.Encoding Encoding => System.Text.Encoding.UTF8;
            public override void Write(char value) { }
            public static void Work() { }
        }
        """));

    [Fact]
    public async Task ATracedToStringIsRecordedOnlyWhenTheProgramCallsIt() => Assert.Equal("""
        at spot 1 = spot
        ├╼ spot = spot
        └╼ Spot.ToString() = "spot"
        """, await Sample.ListingAsync("""
        var spot = new Spot();
        using var branch = Tree.Branch($"at {spot} {new Money():N}");
        branch.Return(spot);
        Tree.Value(spot);
        spot.ToString();
        [Traced] class Spot { public override string ToString() => "spot"; }
        [Traced] class Money : IFormattable { public string ToString(string format, IFormatProvider provider) => "1"; }
        """));
}
