namespace DebugTree.Tests;

public class DetailTests
{
    private readonly TreeBuilder _tree = new();

    [Fact]
    public void ValuesThatCannotChangeKeepTheirTypeAndOthersBecomeText()
    {
        KeyValuePair<string, object>[] kept = [new("a", 1), new("b", long.MaxValue), new("c", 0.1), new("d", null), new("e", 1.5m), new("f", Guid.Empty), new("g", "text")];
        var loop = new List<object>();
        loop.Add(loop);

        _tree.AddLeaf("first", new NodeDetails { Properties = [new("other", 0)] });
        _tree.AddLeaf("second", new NodeDetails { Properties = [.. kept, new("h", DayOfWeek.Friday), new("i", loop)] });

        Assert.Equal([.. kept, new("h", "Friday"), new("i", "[[List<Object>]]")], _tree.Snapshot()[1].Properties);
    }

    [Fact]
    public void ARestatedBranchKeepsWhatIdentifiesItButNotItsException()
    {
        var details = new NodeDetails { Properties = [new("Id", 7)], TraceId = "abc", Exception = new IOException("no") };
        using var root = _tree.AddBranch("root", details, BranchOptions.HiddenWhileEmpty);
        _tree.AddLeaf("a");
        var first = _tree.Snapshot()[0] with { Children = [] };
        _tree.Clear();
        _tree.AddLeaf("a");

        Assert.Equal(("abc", "System.IO.IOException: no", 7), (first.TraceId, first.Exception.ToString(), first.Properties[0].Value));
        Assert.Equal(first with { IsContinued = true, Exception = null }, _tree.Snapshot()[0] with { Children = [] });
    }

    [Fact]
    public void AResultAndAFailureAreBothKeptAndTheLatestOfEachWins()
    {
        using var branch = _tree.AddBranch("a");
        branch.Fail(new IOException("first"));
        branch.Return(1);
        branch.Fail(new IOException("second"));

        Assert.Equal("a = 1 ✗\n└╼ System.IO.IOException: second", _tree.PeekString());
    }
}
