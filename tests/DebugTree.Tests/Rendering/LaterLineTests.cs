namespace DebugTree.Tests;

public class LaterLineTests
{
    private readonly TreeBuilder _tree = new();
    private readonly string _input = string.Join('\n', "ann", "admin logged in");

    [Fact]
    public void AValueCannotForgeARoot()
    {
        _tree.AddLeaf($"user {_input}");
        _tree.AddLeaf("user " + _input);
        _tree.AddBranch(_input).Dispose();
        using (var branch = _tree.AddBranch("name"))
            branch.Return(new Text(_input));

        Assert.Equal(
            """
            user ann
              ┆admin logged in
            user ann
              ┆admin logged in
            ann
              ┆admin logged in
            name = ann
              ┆admin logged in
            """.Replace("┆", "┆ "),
            _tree.PeekString());
    }

    [Fact]
    public void ALiteralKeepsItsLinesAsTheyAre()
    {
        _tree.AddLeaf("first\nsecond");

        Assert.Equal("first\nsecond", _tree.PeekString());
    }

    [Fact]
    public void ALiveStreamMarksThemTooAlsoWhenItRestatesABranch()
    {
        var writer = new StringWriter();
        using (_tree.StreamTo(writer, new StreamOptions { Mode = StreamMode.Live }))
        {
            using var branch = _tree.AddBranch(_input);
            using (_tree.Detach())
                _tree.AddLeaf("elsewhere");
            _tree.AddLeaf("back");
        }

        Assert.Equal(2, writer.ToString().Split('\n').Count(line => line.Contains("┆ admin logged in")));
    }

    private sealed class Text(string text)
    {
        public override string ToString() => text;
    }
}
