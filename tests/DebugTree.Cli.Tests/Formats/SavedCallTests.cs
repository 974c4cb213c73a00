namespace DebugTree.Tests;

/// <summary>What a saved tree holds of a recorded call, beside its label.</summary>
public class SavedCallTests
{
    private const string Header = "{\"format\":\"debugtree\",\"version\":1}\n";

    private const string Call =
        """{"depth":0,"label":"A.<B>(pin: 1234, name: \"x\")","size":2,"result":"1","id":5000000000,"method":"A.<B>","""
        + """ "values":[{"name":"pin","value":"1234"},{"name":"name","value":"\"x\""}],"""
        + """ "valuesDigest":4000000000,"resultDigest":7}""" + "\n"
        + """{"depth":1,"label":"C.D(n: 1)","id":2,"method":"C.D"}""" + "\n";

    private static readonly string AsWritten =
        (Header + Call).Replace(", \"", ",\"").Replace("<", "\\u003c");

    [Theory]
    [InlineData("tree")]
    [InlineData("tree-yaml")]
    [InlineData("tree-toml")]
    public async Task ACallsIdMethodValuesAndDigestsComeBack(string format)
    {
        var saved = await Command.PipeAsync(Header + Call, "--to", format);

        Assert.Equal(new Child.Outcome(0, AsWritten, ""), await Command.PipeAsync(saved.Output, "--to", "tree"));
    }

    [Theory]
    [InlineData("map", "hidden")]
    [InlineData("profile", "--by=method")]
    public async Task ANewLabelLeavesNoValueBehind(string command, string argument)
    {
        var outcome = await Command.PipeAsync(Header + Call, command, argument, "--to", "tree");

        Assert.Equal(0, outcome.ExitCode);
        Assert.DoesNotMatch("1234|Digest", outcome.Output);
    }

    [Fact]
    public void ANewResultLeavesNoDigestBehind()
    {
        var call = TreeFile.Read(new StringReader(Header + Call))[0];
        var failed = new TreeNode(call.Label) { IsFailed = true, Result = "threw" };

        Assert.Contains("resultDigest", Walkables.Saved(call.Map(node => node with { Meta = "kept" })));
        Assert.DoesNotContain("resultDigest", Walkables.Saved(call.Map(node => node with { Result = "***" })));
        Assert.DoesNotContain("resultDigest", Walkables.Saved(call.Merge(failed)));
    }

    [Fact]
    public async Task MembersOfTheseNamesThatAnotherToolAddedAreStillIgnored() =>
        Assert.Equal(
            new Child.Outcome(0, "a\n", ""),
            await Command.PipeAsync(Header + """{"depth":0,"label":"a","id":"x","method":"GET","values":{}}"""));

    [Fact]
    public async Task AHitNamesItsAncestorsByTheirMethods()
    {
        Assert.Equal(
            "#2 A.<B> > C.D(n: 1)\n", (await Command.PipeAsync(Header + Call, "search", "n: 1\\)")).Output);
        Assert.Equal(
            "order 7 > Shop.Pay > Db.Find(id: 7) = null\n",
            (await Command.PipeAsync("order 7\n  Shop.Pay(id: 7) = 1\n    Db.Find(id: 7) = null\n", "search", "null"))
                .Output);
    }
}
