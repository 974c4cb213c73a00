namespace DebugTree.Tests;

public class TableTests
{
    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData("from,to\nmill,flour\nmill,bran; coarse\n", "mill{flour,bran; coarse}")]
    [InlineData("mill,flour\nmill,bran; coarse\nmill,in -> out\n", "mill{flour,bran; coarse,in -> out}")]
    [InlineData("mill;flour, fine\nmill;bran\n", "mill{flour, fine,bran}")]
    [InlineData("mill,flour; fine\nmill,bran; coarse; dry\n", "mill{flour; fine,bran; coarse; dry}")]
    [InlineData("mill -> flour, fine\nmill -> bran, coarse -> feed\n", "mill{flour, fine,bran, coarse{feed}}")]
    [InlineData("parent\tchild\n\tmill\nmill\tflour\n\tshed\n", "mill{flour},shed")]
    [InlineData("sep=:\nmill:flour, fine\n", "mill{flour, fine}")]
    [InlineData("mill   flour\nmill \"rye bran\"\nmill a,b\n", "mill{flour,rye bran,a,b}")]
    [InlineData("```\n| parent | child |\n| --- | --- |\n| mill | flour |\n```\n", "mill{flour}")]
    public void OneSeparatorServesTheWholeFile(string table, string expected) => AssertReadsQuietly(table, expected);

    [Theory]
    [InlineData("mill,\"flour,\r\n\r\n# fine\"\r\nmill,bran\r\n", "mill{flour,\n\n# fine,bran}")]
    [InlineData("mill, \"say \"\"rye\"\"\"\n", "mill{say \"rye\"}")]
    [InlineData("5\" pipe,3\" pipe\n", "5\" pipe{3\" pipe}")]
    [InlineData("Grind(\"a,b\"),Sift()\n", "Grind(\"a,b\"){Sift()}")]
    public void QuotesAreHonoured(string table, string expected) => AssertReadsQuietly(table, expected);

    [Theory]
    [InlineData("id,name,parent_id\n7,Oak,3\n3,Trees,\n8,Elm,3\n")]
    [InlineData(
        "Plants, 2030\n\nParentCategoryID;Name;CategoryID\nNULL;Trees;3\n3;Oak;7\nParentCategoryID;Name;CategoryID\n"
            + "3;Elm;8\n")]
    [InlineData("PlotId,PlantNo,Plant Name,Reports To\n3,3,Trees,0\n3,7,Oak,3\n4,8,Elm,3\n")]
    [InlineData("id,kind,pid\n003,Trees,3\n007,Oak,3.0\n008,Elm,3.0\n")]
    [InlineData("  PID  PPID COMMAND\n    3     0 Trees\n    7     3 Oak\n    8     3 Elm\n")]
    [InlineData("Id,Name,Parent\n3,Trees,\n7,Oak,Trees\n8,Elm,Trees\n")]
    [InlineData("Employee,Manager\nTrees,\nOak,Trees\nElm,Trees\n")]
    [InlineData("Parent Group,Group\n,Trees\nTrees,Oak\nTrees,Elm\n")]
    [InlineData("Id,Source,Target\n1,Trees,Oak\n2,Trees,Elm\n")]
    [InlineData("Employee,Manager\nTrees,n/a\nOak,Trees\nElm,Trees\n")]
    [InlineData("Employee,Manager\nTrees,None\nOak,Trees\nElm,Trees\n")]
    [InlineData("Employee,Manager\nTrees,Trees\nOak,Trees\nElm,Trees\n")]
    [InlineData("parent,child\n-,Trees\nTrees,Oak\n\ufeffparent,child\nTrees,Elm\n")]
    [InlineData("# Exported, with love\n#key;label;parent\n3;Trees;\n7;Oak;3\n8;Elm;3\n")]
    [InlineData("#,Name,Parent\n3,Trees,\n7,Oak,3\n8,Elm,3\n")]
    [InlineData("# child\tparent\nOak\tTrees\nElm\tTrees\n")]
    [InlineData("# Each child has a parent\nTrees,Oak\nTrees,Elm\n")]
    public void AParentColumnMakesATreeOfNames(string table) => AssertReadsQuietly(table, "Trees{Oak,Elm}");

    [Fact]
    public void ARootMayBeCalledZero() => AssertReadsQuietly("parent,child\n0,1\nNA,Texas\n", "0{1},NA{Texas}");

    [Theory]
    [InlineData("F\u00f6hre", "Fo\u0308hre")]
    [InlineData("Vi\u1ec7t", "Vie\u0302\u0323t")]
    [InlineData("\u30d6\u30ca", "\u30d5\u3099\u30ca")]
    [InlineData("\uc194", "\u1109\u1169\u11af")]
    public void TwoSpellingsOfOneUnicodeNameAreOneNode(string composed, string decomposed) =>
        AssertReadsQuietly($"parent,child\n{composed},Cone\n{decomposed},Bark\n", composed + "{Cone,Bark}");

    [Theory]
    [InlineData("id,name,parent,soil\n1,Oak,,clay\n2,Ivy,1,{0}\n")]
    [InlineData("name,parent,soil\nOak,,{0}\nIvy,Oak,clay\n")]
    [InlineData("parent,child,soil\nOak,Ivy,{0}\nOak,Ivy,clay\n")]
    public async Task ADiffOfTwoTablesSeesEveryCell(string table)
    {
        using var scratch = new Scratch();
        string With(string soil) => scratch.Write($"{soil}.csv", table.Replace("{0}", soil));

        var changed = await Command.RunAsync("diff", With("sand"), With("loam"));
        var same = await Command.RunAsync("diff", With("sand"), With("sand"));

        Assert.Equal((1, 0), (changed.ExitCode, same.ExitCode));
        Assert.Matches(@"- .*sand.*\n(.*\n)*.*\+ .*loam", changed.Output);
    }

    [Theory]
    [InlineData("parent,child", "{0},{1}")]
    [InlineData("parent,id,name", "{0},{1},Node {1}")]
    public async Task ATableThatSharesTooManyNodesIsReadToTheDepthThatIsShown(string header, string row)
    {
        var rows =
            from child in Enumerable.Range(2, 80)
            from parent in new[] { child / 2 * 2 - 2, child / 2 * 2 - 1 }
            select string.Format(null, row, parent + 10, child + 10);
        var table = string.Join("\n", [header, string.Format(null, row, "", 10), .. rows]);

        var whole = await Command.PipeAsync(table, "--from", "edges");
        var cut = await Command.PipeAsync(table, "--from", "edges", "--max-depth", "3", "--style", "plain");

        Assert.Equal(2, whole.ExitCode);
        Assert.EndsWith("Give --max-depth.\n", whole.Errors);
        Assert.Equal(0, cut.ExitCode);
        Assert.Contains("15\n", cut.Output);
        Assert.DoesNotContain("16\n", cut.Output);
    }

    [Fact]
    public void NamesakesStayApartAndKeepTheirCells()
    {
        var root = Assert.Single(Read("Id,FirstName,LastName,BossId,Desk\n1,Jo,Ek,,A\n2,Jo,Ek,1,B\n3,Al,Wu,2,C\n"));

        Assert.Equal("Jo Ek{Jo Ek{Al Wu}}", Shape.Of(root));
        Assert.Contains(new KeyValuePair<string, object>("Desk", "B"), root.Children[0].Properties);
    }

    [Fact]
    public void AnEdgeThatReadsLikeAHeaderIsKept() =>
        AssertReadsQuietly("Manager,Astrid\nManager,Bo\n", "Manager{Astrid,Bo}");

    [Theory]
    [InlineData("id,name,parent\n1,Oak,9\n2,Elm,9\n", "Oak,Elm", "Line 2 names the parent 9, which no row has")]
    [InlineData(
        "id,name,parent\n3,Ash,2\n1,Oak,2\n2,Elm,1\n",
        "Elm{Ash,Oak{Elm (cycle)}}",
        "Elm, on line 4, is its own ancestor")]
    [InlineData(
        "id,name,parent\n1,Oak,\n2,Elm,\n3,Ivy,1\n3,Ivy,2\n", "Oak{Ivy},Elm{Ivy}", "line 5 gives Ivy a second parent")]
    [InlineData("id,name,parent\n1,Oak,\nTotal,,\n", "Oak,Total", "Line 3 has no name")]
    [InlineData("parent,child\nOak,Ivy, wild\n", "Oak{Ivy}", "Line 2 has more cells than the header")]
    [InlineData("parent,child\nOak,Ivy\n#2,Moss\n", "Oak{Ivy}", "Line 3 starts with #")]
    [InlineData(
        "parent,child\nOak,Wild ivy\nwild\u00a0ivy,Moss\n",
        "Oak{Wild ivy},wild\u00a0ivy{Moss}",
        "are spelt differently")]
    [InlineData("parent,child\n", "", "no rows")]
    [InlineData("Tree,Soil\nOak,Clay\nElm,Loam\n", "Tree{Soil},Oak{Clay},Elm{Loam}", "The table may be no tree")]
    [InlineData("Host,Guest\nOak,Ivy\nIvy,Moss\n", "Host{Guest},Oak{Ivy{Moss}}", "Line 1 is read as an edge")]
    public void ADoubtfulTableGetsAWarning(string table, string expected, string warning)
    {
        Assert.Equal(expected, Shape.Of(Read(table)));
        Assert.Contains(warning, Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("Tree,Planted,Height\nOak,2001-04-01,12.5\nElm,2011-05-02,7\n", 1, "The table is no tree")]
    [InlineData("id,name,parent,plotNo\n1,Oak,,1\n1,Elm,,2\n2,Ivy,1,3\n", 3, "line 2 has the id 1 too")]
    [InlineData("id,name,parent\n1,\"Oak\nold\",\n,Elm,1\n", 4, "The row has no id.")]
    [InlineData("Oak,Ivy\nOak,\"Moss\nOak,Fern\n", 2, "A quote is never closed.")]
    [InlineData("Oak,Ivy\nOak,\"Moss\nOak,\"Fern\"\n", 2, "A quote is never closed.")]
    [InlineData("Oak,Ivy\nOak,Fern\nOak;Moss\n", 3, "parted by commas")]
    [InlineData("Oak -> Ivy\nOak Moss\n", 2, "An edge needs a parent and a child")]
    public void ABrokenTableIsRefusedWithItsLine(string table, long line, string message)
    {
        var error = Assert.Throws<TreeReadException>(() => Read(table));

        Assert.Contains(message, error.Message);
        Assert.Equal(line, error.Line);
    }

    [Fact]
    public void AnyJumbleOfCellsGivesATreeOrAClearError()
    {
        string[] headers =
        [
            "",
            "id,name,parent\n",
            "child;parent\n",
            "sep=|\n",
            "name\tmanager\tkey\n",
            "childid,parentid,firstname,lastname\n",
        ];
        string[] pieces =
            ["1", "2", "a", "id", "parent", ",", ",", ";", "\t", " ", "|", "->", "\"", "#", "\n", "\n", "\r"];
        var random = new Random(18);
        for (var round = 0; round < 5000; round++)
        {
            var table = headers[round % headers.Length] + string.Concat(random.GetItems(pieces, random.Next(30)));
            var error = Record.Exception(() => Read(table));
            Assert.True(error is null or TreeReadException, $"{table}\n{error}");
        }
    }

    private void AssertReadsQuietly(string table, string expected)
    {
        Assert.Equal(expected, Shape.Of(Read(table)));
        Assert.Empty(_warnings);
    }

    private IReadOnlyList<TreeNode> Read(string table) =>
        Cli.EdgeReader.Read(new StringReader(table), new Cli.TableOptions(_warnings.Add));
}
