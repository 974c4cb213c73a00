namespace DebugTree.Tests;

public class CallSiteTests
{
    private const string Program = """
        await S.RunAsync();
        [Traced] class S
        {
            public static async Task RunAsync()
            {
                Sign(1);
                Sign(-1);
                await Task.Yield();
                await Task.WhenAll(PickAsync(true), PickAsync(false));
                await Task.Run(Elsewhere);
                foreach (var item in Items())
                    Stop(item);
            }
            static int Sign(int n)
            {
                try
                {
                    if (n < 0)
                        return -1;
                    return 1;
                }
                finally { Stop(false); }
            }
            static async Task<string> PickAsync(bool first)
            {
                await Task.Yield();
                if (first)
                    return "a";
                return await Task.FromResult("b");
            }
            static void Elsewhere() { }
            static IEnumerable<bool> Items() { yield return Sign(2) > 0; }
            static void Stop(bool now)
            {
                if (now)
                    return;
                GC.KeepAlive(null);
            }
        }
        """;

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public async Task ACallKnowsWhereItWasMadeAndWhichReturnItTook(bool isOptimised, bool isRecorded)
    {
        IEnumerable<TreeNode> trees = isRecorded
            ? await Sample.RecordedTreesAsync(Program, isOptimised)
            : (await Sample.TreeAsync(Program, isOptimised)).Snapshot();

        var calls = Shape.Everything(trees).Where(node => node.Source is not null);
        Assert.Equal(
            [
                "S.RunAsync() 0 0",
                "S.Sign(n: 1) 6 20", "S.Stop(now: False) 22 0",
                "S.Sign(n: -1) 7 19", "S.Stop(now: False) 22 0",
                "S.PickAsync(first: True) 9 28", "S.PickAsync(first: False) 9 29",
                "S.Elsewhere() 0 0",
                "S.Items() 11 0", "S.Sign(n: 2) 32 20", "S.Stop(now: False) 22 0",
                "S.Stop(now: True) 12 36",
            ],
            calls.Select(call => $"{call.Label} {call.CallerLine} {call.ReturnLine}"));
    }

    [Fact]
    public async Task TheLinesAreListedAndSaved()
    {
        using var scratch = new Scratch();
        TreeFile.Save(scratch["run.tree"], await Sample.RecordedTreesAsync(Program));

        var format = new TreeFormat { ShowSource = true, ShowDurations = false };
        var listing = format.Render(TreeFile.Open(scratch["run.tree"]));

        Assert.Contains("S.Sign(n: -1) = -1 [Sample.cs:15, called at line 7, returned at line 19]\n", listing);
    }
}
