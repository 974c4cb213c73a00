using System.Text.RegularExpressions;
using CsCheck;

namespace DebugTree.Tests;

public class DiffTests
{
    [Fact]
    public void CallsOfOneMethodAreMatchedWhateverTheirArguments()
    {
        var first = new TreeNode("Shop.Pay(id: 1)", [new("Shop.Log()"), new("Shop.Find(id: 1)", [new("Db.Open()")])]);
        var second = new TreeNode(
            "Shop.Pay(id: 2)",
            [new("Shop.Log()"), new("Shop.Find(id: 2)", [new("Db.Open()"), new("Db.Retry()")])]);

        var diff = first.Diff(second);

        Assert.Equal(3, diff.ChangeCount);
        Assert.Equal([second], diff.ApplyTo(first));
        Assert.Equal(
            "\"Shop.Find\" went another way under \"Shop.Pay\": it called nothing more in the first, "
                + "and \"Db.Retry()\" in the second.",
            diff.FirstDivergence);
    }

    [Fact]
    public void OperatorsAreCallsToo()
    {
        var first = new TreeNode("Money.operator+(a: 1)", [new("Money.operator<=(a: 1)")]);
        var second = new TreeNode("Money.operator+(a: 2)", [new("Money.operator>(a: 2)")]);

        Assert.StartsWith("\"Money.operator+\" went another way", first.Diff(second).FirstDivergence);
    }

    [Theory]
    [InlineData("A.F(n: 1) = 1", "A.F(n: 1) = 2", "Z.Last()", "\"A.F(n: 1) = 1\" became \"A.F(n: 1) = 2\"")]
    [InlineData("A.F(n: 1) = 1", "A.F(n: 2) = threw IOException", "Z.Last()", "\"A.F(n: 1) = 1\" became")]
    [InlineData("A.F(n: 1) = 1", "A.F(n: 2) = 2", "Z.Last()", "\"Main\" went another way")]
    [InlineData("A.F(n: 1) = 1", "A.F(n: 2) = 2", "Z.Same()", "\"A.F(n: 1) = 1\" became")]
    [InlineData("A.F(n: 1) = 1", "A.F(n: 2) = 1", "Z.Same()", "\"Main(1)\" became \"Main(2)\"")]
    [InlineData("[INF] one", "[INF] two", "Z.Last()", "\"Main\" went another way")]
    public void OtherArgumentsAloneAreNoOtherWay(string before, string after, string last, string expected)
    {
        var first = new TreeNode("Main(1)", [new(before), new("Z.Same()")]);
        var second = new TreeNode("Main(2)", [new(after), new(last)]);

        Assert.StartsWith(expected, first.Diff(second).FirstDivergence);
    }

    [Fact]
    public void OneInsertedCallIsOneChangeAndTheRestIsCollapsed()
    {
        var diff = Samples.Parse("run{a,b{x,y},c{x,y},d,e,f}").Diff(Samples.Parse("run{a,b{x,y},c{x,y},new{z},d,e,f}"));

        Assert.Equal((1, "\"new\" was added under \"run\"."), (diff.ChangeCount, diff.FirstDivergence));
        Assert.Equal("""
            run
            ├╼ (4 unchanged)
            ├╼ c
            │ └╼ (2 unchanged)
            ├╼ + new
            │ └╼ + z
            ├╼ d
            └╼ (2 unchanged)
            """, diff.ToString());
    }

    [Fact]
    public void AChangedResultOrLabelKeepsItsChildrenAligned()
    {
        var before = new TreeNode("run", [new("f", [new("x")]) { Result = "1" }, new("old", [new("y")])]);
        var after = new TreeNode("run", [new("f", [new("x")]) { Result = "2" }, new("new", [new("y")])]);

        Assert.Equal("\"f = 1\" became \"f = 2\" under \"run\".", before.Diff(after).FirstDivergence);
        Assert.Equal("""
            run
            ├╼ - f = 1
            ├╼ + f = 2
            │ └╼ (1 unchanged)
            ├╼ - old
            └╼ + new
              └╼ (1 unchanged)
            """, before.Diff(after).ToString());
    }

    [Fact]
    public void TimingsNeverCountAndAPatternOnlyOnRequest()
    {
        var (before, after) =
            (new TreeNode("order 1") { Duration = TimeSpan.FromSeconds(1) }, new TreeNode("order 22"));

        Assert.Equal((0, null, ""), Summary(before.Diff(after, new Regex(@"\d+"))));
        Assert.Equal((2, "\"order 1\" was removed at the top.", "- order 1\n+ order 22"), Summary(before.Diff(after)));
        Assert.Equal(1, after.Diff(after with { IsFailed = true }).ChangeCount);
    }

    [Fact]
    public void ADiffAppliedToTheFirstTreeGivesTheSecond()
    {
        var trees =
            Samples.RandomTrees((_, pick) => new TreeNode($"{pick % 3}") { Result = pick % 7 == 0 ? "r" : null });

        Samples.ForRandom(Gen.Select(trees, trees), 3000, pair =>
        {
            var diff = pair.Item1.Diff(pair.Item2);
            Assert.Equal(pair.Item2, Assert.Single(diff.ApplyTo(pair.Item1)));
            Assert.Equal(pair.Item1 == pair.Item2, diff.ChangeCount == 0);
        });
    }

    [Fact]
    public void SiblingsAreAlignedWithTheFewestChanges() =>
        Samples.ForRandom(Gen.Select(Gen.Int[0, 3].Array[0, 14], Gen.Int[0, 3].Array[0, 14]), 3000, pair =>
    {
        var (a, b) = pair;
        var longest = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i < a.Length; i++)
        {
            for (var j = 0; j < b.Length; j++)
                longest[i + 1, j + 1] = a[i] == b[j] ? longest[i, j] + 1
                    : Math.Max(longest[i, j + 1], longest[i + 1, j]);
        }

        Assert.Equal(
            a.Length + b.Length - (2 * longest[a.Length, b.Length]),
            a.Select(n => new TreeNode($"{n}")).Diff(b.Select(n => new TreeNode($"{n}"))).ChangeCount);
    });

    [Fact]
    public void AHugeShuffleStillGivesACorrectDiff()
    {
        var children = Samples.Star.Children.ToArray();
        new Random(1).Shuffle(children);
        var shuffled = Samples.Star with { Children = children };

        Assert.True(Samples.Star.Diff(shuffled).ApplyTo(Samples.Star)[0] == shuffled);
    }

    [Fact]
    public void ADiffIsNotAppliedToAnotherTree() =>
        Assert.Throws<ArgumentException>(() => new TreeNode("a").Diff(new TreeNode("b")).ApplyTo(new TreeNode("c")));

    private static (int, string, string) Summary(TreeDiff diff) =>
        (diff.ChangeCount, diff.FirstDivergence, diff.ToString());
}
