using DebugTree.Analysis;
using DebugTree.Cli;

namespace DebugTree.Tests;

/// <summary>Saved trees that hold odd text, or that another tool has been at.</summary>
public sealed class SavedTreeTests : IDisposable
{
    private const string Records =
        "{\"depth\":0,\"label\":\"bake\",\"size\":2}\n{\"depth\":1,\"label\":\"7\",\"failed\":true}\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("a.toml")]
    [InlineData("a.yaml")]
    public void EveryCharacterComesBack(string name)
    {
        var characters = Enumerable.Range(0, 0x10000).Select(code => (char)code).Where(c => !char.IsSurrogate(c));
        TreeNode[] roots =
            [.. characters.Chunk(256).Select(chunk => new TreeNode(new string(chunk))), new("🌳\U0010ffff")];
        var saved = new StringWriter();

        if (name == "a.toml")
            SavedDataWriter.WriteToml(saved, InMemoryTree.Each(roots));
        else
            SavedDataWriter.WriteYaml(saved, InMemoryTree.Each(roots));

        Assert.Equal(roots, Read(name, saved.ToString()));
    }

    [Fact]
    public void TomlThatWasSavedWithAReplacementCharacterOpens() =>
        Assert.Equal(
            "caf\ufffd \uf8ff",
            Read(
                "a.toml",
                "format = \"debugtree\"\nversion = 1\n\n"
                    + "[[nodes]]\ndepth = 0\nlabel = \"caf\ufffd \\uF8FF\"\n")[0].Label);

    [Fact]
    public void AnyTomlMayHoldAReplacementCharacter() =>
        Assert.Equal(".{k\ufffd: v\ufffd}", Shape.Of(Read("a.toml", "# \ufffd\n\"k\ufffd\" = 'v\ufffd'\n")));

    [Theory]
    [InlineData("a.json", "{ \"version\" : 1, \"format\" :\t\"debugtree\" }\n" + Records)]
    [InlineData("a.json", "{\n  \"version\": 1,\n  \"format\": \"debugtree\"\n}\n" + Records)]
    [InlineData(
        "a.tree",
        """[{"format":"debugtree","version":1},{"depth":0,"label":"bake"},{"depth":1,"label":"7","failed":true}]""")]
    [InlineData(
        "a.json",
        """{"nodes":[{"depth":0,"label":"bake"},{"depth":1,"label":"7","failed":true}]"""
            + ""","format":"debugtree","version":1}""")]
    [InlineData(
        "a.yaml",
        "version: 1\nnodes:\n  - {depth: 0, label: bake}\n  - {depth: 1, label: 7, failed: True}\n"
            + "\"format\": debugtree\n")]
    [InlineData(
        "a.toml",
        "version = 1\n'format'='debugtree'\n[[nodes]]\ndepth = 0\nlabel = 'bake'\n[[nodes]]\ndepth = 1\nlabel = '7'\n"
            + "failed = true\n")]
    public void AReformattedFileIsStillATree(string name, string text)
    {
        TreeNode[] expected = [new("bake", [new("7") { IsFailed = true }])];

        Assert.Equal(expected, Read(name, text));
        Assert.Equal(expected, Read("nameless", text));
    }

    [Theory]
    [InlineData("")]
    [InlineData("---\n")]
    public void JoinedYamlFilesLoseNoTree(string between)
    {
        const string Header = "format: debugtree\nversion: 1\nnodes:\n";

        Assert.Equal(
            "a,b",
            Shape.Of(Read("a.yaml", $"{Header}- {{depth: 0, label: a}}\n{between}{Header}- {{depth: 0, label: b}}\n")));
    }

    [Theory]
    [InlineData("a.jsonl", Records, "This is no saved tree")]
    [InlineData("a.jsonl", "{\"Format\":\"DebugTree\",\"version\":1}\n" + Records, "This is no saved tree")]
    [InlineData("a.yaml", "version: 1\nnodes:\n- depth: 0\n  label: \"a\"\n  size: 1\n", "This is no saved tree")]
    [InlineData("a.yaml", "format: debugtree\nversion: 1\nnodes:\n  depth: 0\n", "are no list")]
    [InlineData("a.yaml", "a:\u00a01\nb: 2\n", "Line 1 has a no-break space")]
    public void ASpoiltFileIsRefused(string name, string text, string message) =>
        Assert.Contains(message, Assert.Throws<UserError>(() => Read(name, text)).Message);

    [Theory]
    [InlineData("a.json", "{\n  \"format\": \"debugtree\",\n  \"to\": \"out\"\n}")]
    [InlineData("a.yaml", "to: out\nformat: debugtree\n")]
    [InlineData("a.toml", "version = 1\n[output]\nformat = \"debugtree\"\n")]
    public void SettingsThatNameTheFormatStayData(string name, string text) =>
        Assert.Equal(".", Assert.Single(Read(name, text)).Label);

    private List<TreeNode> Read(string name, string text) =>
        Command.Read(_scratch.Write(name, text), new ReadOptions { WithProperties = true });
}
