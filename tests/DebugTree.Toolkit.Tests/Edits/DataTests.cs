using System.Text.RegularExpressions;

namespace DebugTree.Tests;

public sealed class DataTests
{
    [Theory]
    [InlineData("""{"port":80,"host":"a"}""", """{"port":8080}""", """{"port":8080,"host":"a"}""")]
    [InlineData("""{"a":1,"b":{"c":"d"}}""", """{"b":{"c":{"e":2}}}""", """{"a":1,"b":{"c":{"e":2}}}""")]
    [InlineData("""{"a":{"b":1}}""", """{"a":null}""", """{"a":null}""")]
    [InlineData("{}", """{"a":{"b":1}}""", """{"a":{"b":1}}""")]
    [InlineData("""{"a":{}}""", """{"a":{"b":1}}""", """{"a":{"b":1}}""")]
    [InlineData("""{"a":{"b":1}}""", """{"a":{}}""", """{"a":{"b":1}}""")]
    [InlineData("""{"a":[1,{"b":2}]}""", """{"a":[3]}""", """{"a":[3]}""")]
    [InlineData("""[{"id":1,"a":1}]""", """[{"id":2}]""", """[{"id":2}]""")]
    [InlineData("""{"a: b":"c"}""", """{"a: b":"d","a":"e"}""", """{"a: b":"d","a":"e"}""")]
    public void TheSecondDocumentOverridesTheFirst(string first, string second, string expected) =>
        Assert.Equal(Described(Json(expected)), Described(Json(first).Merge(Json(second))));

    [Fact]
    public void ReplacingGoesByKeyAndAppendingKeepsBoth()
    {
        var first = Json("""{"a":{"b":1},"c":2}""");
        var second = Json("""{"a":{"d":3},"c":4}""");

        Assert.Equal(".{a{d: 3},c: 4}", Shape.Of(first.Merge(second, MergeMode.Replace)));
        Assert.Equal(".{a{b: 1},c: 2,a{d: 3},c: 4}", Shape.Of(first.Merge(second, MergeMode.Append)));
    }

    [Fact]
    public void AValueIsOverriddenAtTheTopAfterSetAtAndInAListing()
    {
        static IReadOnlyList<TreeNode> Port(int port) =>
            Trees.FromData(new Dictionary<string, int> { ["port"] = port });
        var edited = Json("""{"a":1}""").SetAt("b/port", new TreeNode("port: 81"));

        Assert.Equal("port: 8080", Shape.Of(Port(80).Merge(Port(8080))));
        Assert.Equal("81", edited.At("b/port").Value);
        Assert.Equal(".{a: 1,b{port: 82}}", Shape.Of(edited.Merge(Json("""{"b":{"port":82}}"""))));
        Assert.Equal("port: 8080", Shape.Of(new[] { new TreeNode("port: 80") }.Merge(Port(8080))));
    }

    [Fact]
    public void XmlElementsGoTogetherOnlyIfTheyHaveOneName()
    {
        static IReadOnlyList<TreeNode> Xml(string text) => TreeImport.ReadXml(new StringReader(text));

        var merged = Xml("""<g><P Include="a" V="1"/><P Include="b" V="1">x</P></g>""")
            .Merge(Xml("""<g><P Include="b" V="2">y</P><P Include="c"/></g>"""));

        Assert.Equal("g{P{@Include: a,@V: 1},P{@Include: b,@V: 2,y},P{@Include: c}}", Shape.Of(merged));
    }

    [Fact]
    public void TheOrderOfAMapsKeysIsNoDifference()
    {
        var first = Json("""{"a":{"x":1,"y":2},"b":2}""");
        var reordered = Json("""{"b":2,"a":{"y":2,"x":1}}""");
        var second = Json("""{"a":{"x":1,"y":3},"b":2}""");

        Assert.Equal(0, first.Diff(reordered).ChangeCount);
        Assert.Equal(second, first.Diff(second).ApplyTo(reordered));
    }

    [Fact]
    public async Task ADeepChainThatDiffersOnlyInAKindIsComparedInLinearTime()
    {
        static TreeNode Chain(DataKind kind) =>
            Enumerable.Range(0, 100_000).Aggregate(
                new TreeNode("1") { Value = "1", DataKind = kind },
                (child, _) => new TreeNode("a", [child]));

        Assert.Equal(
            1,
            await Task.Run(() => Chain(DataKind.Number).Diff(Chain(DataKind.Text)).ChangeCount)
                .WaitAsync(Gate.Patience));
    }

    [Fact]
    public void LabelsThatOnlyLookLikeDataAreBothKept() =>
        Assert.Equal(
            "r{note: a,note: b}",
            Shape.Of(new TreeNode("r", [new("note: a")]).Merge(new TreeNode("r", [new("note: b")]))));

    [Fact]
    public void DictionariesAndXmlHaveKeysAndValuesToo()
    {
        var data = new Dictionary<string, object>
        {
            ["a"] = 1.5,
            ["b"] = "",
            ["c"] = null,
            ["d"] = new object[] { 2, "x" },
            ["e"] = new Dictionary<string, int>(),
        };
        var xml = TreeImport.ReadXml(new StringReader("""<s port="80"><host>a</host></s>"""))
            .Merge(TreeImport.ReadXml(new StringReader("""<s port="81"><host>b</host></s>""")));

        Assert.Equal(
            Described(Json("""{"a":1.5,"b":"","c":null,"d":[2,"x"],"e":{}}""")[0].Children),
            Described(Trees.FromData(data)));
        Assert.Equal(("81", "b"), (xml.At("s/@port").Value, xml.At("s/host").Value));
    }

    [Fact]
    public void AValueIsReadAndSetAtItsAddress()
    {
        var document = Json("""{"a: b":1,"a":{"b/c":"x: y","none":{}}}""");

        Assert.Equal("x: y", document.At(@"a/b\/c").Value);
        Assert.Equal("b", Json("""{"l":["a","b"]}""").At("l/[1]").Value);
        Assert.Equal("1", document[0].At("a: b").Value);
        Assert.Equal(".{a: b: 1,a{b/c: x: y,none{new}}}", Shape.Of(document.SetAt("a/none/new", new TreeNode("new"))));
    }

    [Theory]
    [InlineData("""{"a":1}""", """{"a":"1"}""", """~ ./a: 1 -> a: "1" """)]
    [InlineData("""{"a":"null"}""", """{"a":null}""", """~ ./a: "null" -> a: null""")]
    [InlineData("""{"a":"{}"}""", """{"a":{}}""", """~ ./a: "{}" -> a: {}""")]
    [InlineData("""{"a":1,"b":2}""", """{"a":1,"b":3}""", "~ ./b: 2 -> b: 3")]
    [InlineData("""{"a":1,"b":2}""", """{"b":3,"a":1}""", "~ ./b: 2 -> b: 3")]
    [InlineData("""["1",1]""", "[1]", "- ./1")]
    [InlineData("[1,2,3]", "[1,5,3]", "~ ./2 -> 5")]
    [InlineData("""{"a":1}""", """{"a":1,"b":{"c":2}}""", "+ ./b")]
    public void OneDifferenceInDataIsOneChange(string first, string second, string expected)
    {
        var diff = Json(first).Diff(Json(second));

        Assert.Equal(expected.TrimEnd(), Assert.Single(diff.Changes).ToString());
        Assert.Equal(expected[0] == '-', diff.FirstDivergence.Contains("was removed"));
        Assert.Equal(Described(Json(second)), Described(diff.ApplyTo(Json(first))));
    }

    [Fact]
    public void AKindCountsOnlyWhereBothHaveOneAndTheValueIsNotIgnored()
    {
        var number = Json("""{"id":1}""");

        Assert.Equal(".\n├╼ - id: 1\n└╼ + id: \"1\"", number.Diff(Json("""{"id":"1"}""")).ToString());
        Assert.Equal(0, number.Diff([new TreeNode(".", [new("id: 1")])]).ChangeCount);
        Assert.Equal(0, number.Diff(Json("""{"id":"x"}"""), new Regex("(?<=id: ).*")).ChangeCount);
    }

    [Fact]
    public void AChangedMemberOfADumpIsOneChange() =>
        Assert.StartsWith(
            "\"Id: 7\" became \"Id: 8\"",
            Trees.FromObject(new { Id = 7 }).Diff(Trees.FromObject(new { Id = 8 })).FirstDivergence);

    [Fact]
    public void DataSurvivesSavingButNotANewLabel()
    {
        var document = Json("""{"pin":"1234","a":[null,{}]}""");

        Assert.Equal(Described(document), Described(TreeFile.Read(new StringReader(Saved(document)))));
        Assert.DoesNotContain(
            "1234",
            Saved(document.Map(node => node.Key == "pin" ? node with { Label = "pin: ***" } : node)));
    }

    private static IReadOnlyList<TreeNode> Json(string text) => TreeImport.ReadJson(new StringReader(text));

    private static string Saved(IEnumerable<TreeNode> nodes)
    {
        using var text = new StringWriter();
        TreeFile.Write(text, nodes);
        return text.ToString();
    }

    private static string[] Described(IEnumerable<TreeNode> nodes) =>
        [
            .. nodes.Walk()
            .Select(path => $"{path.Depth} {path.Label} | {path.Node.Key} | {path.Value} | {path.Node.DataKind}"),
        ];
}
