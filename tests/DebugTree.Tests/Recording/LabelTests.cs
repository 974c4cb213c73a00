using System.Globalization;

namespace DebugTree.Tests;

public class LabelTests
{
    private readonly TreeBuilder _tree = new();

    [Fact]
    public void HolesTakeFormatsAlignmentsAndSpansInTheInvariantCulture()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = commas;
        object nothing = null;

        _tree.AddLeaf($"{1.5}|{255:x4}|{7,3}|{"a",-3}|{"span".AsSpan(1),4}|{nothing}|{DayOfWeek.Friday}|{(double?)2.5,6:F2}");

        Assert.Equal("1.5|00ff|  7|a  | pan||Friday|  2.50", _tree.PeekString());
    }

    [Fact]
    public void AnAlignmentMayBeWiderThanTheBufferOrNarrowerThanItsValue()
    {
        _tree.AddLeaf($"{"abc",2}{1,2000}");

        Assert.Equal("abc" + "1".PadLeft(2000), _tree.PeekString());
    }

    [Fact]
    public void ANullLabelIsEmpty()
    {
        using (_tree.AddBranch(null))
            _tree.AddLeaf(null);

        Assert.Equal("\n└╼ ", _tree.PeekString());
    }

    [Theory]
    [InlineData(250)]
    [InlineData(255)]
    [InlineData(2047)]
    [InlineData(2048)]
    [InlineData(8192)]
    [InlineData(65535)]
    [InlineData(70000)]
    public void LabelsOfAnyLengthAreKeptWhole(int length)
    {
        var text = new string('x', length);
        for (var i = 0; i < 5; i++)
            _tree.AddLeaf($"{text}{1234567 + i}");

        Assert.Equal(Enumerable.Range(1234567, 5).Select(n => text + n), _tree.Snapshot().Select(node => node.Label));
    }

    [Fact]
    public async Task AHoleMayAwait()
    {
        static async Task<string> Later()
        {
            await Task.Yield();
            return await Task.Run(() => "later");
        }

        using (_tree.AddBranch($"before {1} {await Later()} after"))
            _tree.AddLeaf($"{await Later()} again");

        Assert.Equal("before 1 later after{later again}", Shape.Of(_tree));
    }

    [Fact]
    public void AHoleMayLog()
    {
        int Logs()
        {
            _tree.AddLeaf($"from the hole {2}");
            return 3;
        }

        var logsWhenShown = new Shown(() => $"{Logs()}");
        _tree.AddLeaf($"outer {1} {Logs()} {logsWhenShown} end");

        Assert.Equal("from the hole 2,from the hole 2,outer 1 3 3 end", Shape.Of(_tree));
    }

    [Fact]
    public void AToStringThatThrowsLeavesAPlaceholderAndAReport()
    {
        using var reports = new Reports();
        var error = new InvalidOperationException();
        var broken = new Shown(() => throw error);

        using (var branch = _tree.AddBranch($"a {broken} {1:Q} b"))
            Assert.Same(broken, branch.Return(broken));

        Assert.Equal("a <threw InvalidOperationException> <threw FormatException> b = <threw InvalidOperationException>", _tree.PeekString());
        Assert.Contains(error, reports.Errors);
    }

    [Fact]
    public void ADisabledCallEvaluatesNoHoleAndAllocatesNothing()
    {
        using var _ = Tree.Use(_tree);
        using var outer = Tree.Branch("outer");
        _tree.IsEnabled = false;
        var evaluated = 0;

        void Calls()
        {
            using var branch = Tree.Branch($"branch {evaluated++}");
            using var named = _tree.AddBranch();
            using var nested = outer.AddBranch($"nested {evaluated++}");
            Tree.Leaf($"leaf {evaluated++}");
            outer.AddLeaf($"leaf {evaluated++}");
            outer.Return(Tree.Value(1.5));
        }

        Calls();
        var before = GC.GetAllocatedBytesForCurrentThread();
        Calls();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal((0, "outer"), (evaluated, _tree.PeekString()));
    }

    private sealed class Shown(Func<string> text)
    {
        public override string ToString() => text();
    }
}
