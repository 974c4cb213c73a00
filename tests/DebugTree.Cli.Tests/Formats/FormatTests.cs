using System.IO.Compression;
using System.Text;

namespace DebugTree.Tests;

/// <summary>Each input format, as a named file and as nameless bytes whose format must be detected.</summary>
public sealed class FormatTests : IDisposable
{
    private const string Data = ".{name: Zoë,ports{80,[1]{tls: true}},none: {}}";

    private readonly Scratch _scratch = new();

    public static TheoryData<string, string, string> Samples => new()
    {
        { "a.json", "// note\n{\"name\": \"Zoë\", /* x */ \"ports\": [80, {\"tls\": true},], \"none\": {},}\n", Data },
        { "b.json", "[1, \"\", [], null]\n[\"é\"] /* a */ // b\n", ".{1,\"\",[2]: [],null},.{é}" },
        { "a.yaml", "# note\nname: Zoë\nports:\n  - 80\n  - &t {tls: true}\nnone: {}\n", Data },
        { "b.yaml", "---\na: &x [é]\nb: *x\n---\n- c\n", ".{a{é},b{é}},.{c}" },
        { "a.toml", "name = \"Zoë\"\nports = [80, {tls = true}]\n[none]\n", Data },
        {
            "a.xml",
            "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<!DOCTYPE r [<!ENTITY e \"é\">]>\n<r id=\"1\">\n<a>&e;</a>\n"
                + "<b/>t<![CDATA[<u>]]>\n</r>\n",
            "r{@id: 1,a: é,b,t<u>}"
        },
        {
            "a.html",
            "<!DOCTYPE html>\n<title>é</title>\n<p class=a>one<br>two\n",
            "html{head{title: é},body{p{@class: a,one,br,two}}}"
        },
        {
            "a.cs",
            "class Zoë\n{\n    int X => 1 + 2;\n}\n",
            "CompilationUnit{ClassDeclaration: class Zoë{PropertyDeclaration: X{PredefinedType: int,"
                + "ArrowExpressionClause: =>{AddExpression: +{NumericLiteralExpression: 1,"
                + "NumericLiteralExpression: 2}}}}}"
        },
        {
            "a.sexp",
            "(program [0, 0] - [1, 0]\n  name: (zoë [0, 0] - [0, 3])\n  (MISSING \";\" [0, 3] - [0, 3]))\n"
                + "a.c\t0 ms\t(MISSING \";\" [0, 3] - [0, 3])\n",
            "program{zoë,MISSING{\";\"}}"
        },
        { "a.paths", "src\\Zoë.cs\nsrc/b c.cs\nREADME\n", "src{Zoë.cs,b c.cs},README" },
        { "a.edges", "# note\na -> Zoë\nZoë -> a\na -> c\n", "a{Zoë{a (cycle)},c}" },
        { "a.txt", "[INF] Zoë\n|-- a/b\n|   `-- c: d\n`-- e\n", "[INF] Zoë{a/b{c: d},e}" },
        { "b.txt", "Zoë\n  a\n    b\n", "Zoë{a{b}}" },
        { "a.tree", "{\"format\":\"debugtree\",\"version\":1}\n{\"depth\":0,\"label\":\"Zoë\"}\n", "Zoë" },
        {
            "b.log",
            """{"Timestamp":"2030-01-01T00:00:00Z","LogLevel":"Error","Category":"A","Message":"Zoë","Exception":"X:"""
                + """ y","State":{"N":1},"Scopes":[{"Message":"RequestPath:/a","RequestId":"1","RequestPath":"/a"}"""
                + ""","job"]}""" + "\n",
            "Request /a{job{[ERR] Zoë}}"
        },
        {
            "c.log",
            """{"resourceSpans":[{"scopeSpans":[{"spans":[{"traceId":"1","spanId":"a","name":"Zoë","kind":1"""
                + ""","startTimeUnixNano":"1000","endTimeUnixNano":"9000","events":[{"name":"e"}]"""
                + ""","attributes":[{"key":"n","value":{"intValue":"1"}}]}]}]}]}""" + "\n",
            "Zoë{e}"
        },
        {
            "c.yaml",
            "# edited\nformat: debugtree # ours\nversion: 1\nnodes:\n- depth: 0\n  label: Zoë\n  durationMs: 1.5\n"
                + "  time: 2030-01-01T00:00:00Z\n",
            "Zoë"
        },
        {
            "c.txt",
            "Zoë [1 min 2 s]\n|- [1K]  a\n|  more (failed)\n| `- b\n[1] `- c [3 µs so far]\n",
            "Zoë{a\nmore{b,c}}"
        },
        {
            "a.log",
            "{\"@t\":\"2030-01-01T00:00:00Z\",\"@mt\":\"{{Zoë}} {@A} {B}\",\"A\":{\"x\":1}}\n",
            "[INF] {Zoë} {\"x\":1} {B}"
        },
    };

    public static TheoryData<string, string, string> BrokenFiles => new()
    {
        { "a.json", "{}\n{\n\"a\": 1 2}", ":3: " },
        { "b.json", "{}\n/* never closed", ":2: " },
        { "a.yaml", "a: 1\nb: [\n  c: }", ":3: " },
        { "a.toml", "a = 1\nb = = 2", ":2: " },
        { "a.xml", "<a>\n<b></a>", ":2: " },
        { "a.cs", "class A\n{ int }", ":2: " },
        { "a.sexp", "(a\n(b", ":2: A bracket is never closed." },
        { "a.edges", "a -> b\nc", ":2: An edge needs" },
        { "a.tree", "{\"format\":\"debugtree\",\"version\":9}", ":1: The file has format version 9" },
        { "a.clef", "hello", ":1: No line is a JSON log event." },
        { "a.zip", "PK\x03\x04 cut", ": It is no whole zip archive" },
        { "a.bin", "\x01\x02\x03\0\0\x04", ": It is neither text nor an archive." },
    };

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Samples))]
    public void EveryEncodingAndLineEndGivesTheSameTreeWithOrWithoutAName(string name, string text, string expected)
    {
        var loose = "\r\n" + text.Replace("\n", "\r\n\r\n");
        byte[][] variants =
        [
            Encoding.UTF8.GetBytes(text),
            [.. Encoding.UTF8.GetPreamble(), .. Encoding.UTF8.GetBytes(loose)],
            [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(loose)],
            [
                .. Encoding.BigEndianUnicode.GetPreamble(),
                .. Encoding.BigEndianUnicode.GetBytes(text.Replace('\n', '\r')),
            ],
        ];

        Assert.All(variants, bytes => Assert.Equal((expected, expected), (Read(name, bytes), Read("nameless", bytes))));
        Assert.Equal(expected, Read(name, Encoding.Latin1.GetBytes(text.TrimEnd()), Encoding.Latin1));
    }

    [Theory]
    [MemberData(nameof(BrokenFiles))]
    public async Task ABrokenFileGetsOneMessageWithItsNameLineAndCause(string name, string text, string expected)
    {
        var outcome = await Command.RunAsync(_scratch.Write(name, text));

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.StartsWith(
            $"debugtree: {_scratch[name]}{expected}",
            Assert.Single(outcome.Errors.TrimEnd().Split('\n')));
    }

    [Theory]
    [InlineData("a.json", "[", "")]
    [InlineData("a.yaml", "[", "")]
    [InlineData("a.toml", "[", "a = ")]
    [InlineData("b.toml", "a.", "[")]
    [InlineData("a.xml", "<a>", "")]
    [InlineData("a.html", "<div>", "")]
    [InlineData("b.html", "<li><ul>", "")]
    [InlineData("c.html", "<td><table>", "")]
    [InlineData("a.cs", "(", "var x = ")]
    [InlineData("a.sexp", "(a ", "")]
    public async Task NestingPastTheLimitIsRefused(string name, string opening, string start)
    {
        var outcome = await Command.RunAsync(
            _scratch.Write(
                name,
                start + string.Concat(Enumerable.Repeat(opening, 200_000)) + (name == "b.toml" ? "a]" : "")));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches("The nesting is deeper than the limit of [0-9,]+ levels.\n$", outcome.Errors);
    }

    [Theory]
    [InlineData("<table>", "<tr><td><font size=2>a</td></tr>")]
    [InlineData("<table>", "<tr><td><div>a</td>")]
    [InlineData("<ul>", "<li><span>a")]
    [InlineData("<body>", "<p><span>a</p>")]
    public async Task ATagThatEndsWithItsCellOrItemIsNoNesting(string start, string item)
    {
        var page = _scratch.Write("a.html", start + string.Concat(Enumerable.Repeat(item, 1500)));

        var outcome = await Command.RunAsync("stats", page);

        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Errors));
    }

    [Fact]
    public async Task ExpansionBombsAreRefusedAndXmlFetchesNothing()
    {
        var yaml = "a0: &a0 [x]\n"
            + string.Concat(Enumerable.Range(1, 40).Select(n => $"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n"));
        var entities = Enumerable.Range(1, 40).Select(n => $"<!ENTITY a{n} \"&a{n - 1};&a{n - 1};\">");
        var xml = $"<!DOCTYPE r [<!ENTITY a0 \"xxxxxxxx\">{string.Concat(entities)}]><r>&a40;</r>";
        var external =
            $"<!DOCTYPE r [<!ENTITY e SYSTEM \"{new Uri(_scratch.Write("private.txt", "private"))}\">]><r>[&e;]</r>";

        Assert.Contains("Aliases expand past the limit", (await Command.PipeAsync(yaml, "--from", "yaml")).Errors);
        Assert.Contains("Entities expand past the limit", (await Command.PipeAsync(xml)).Errors);
        Assert.Equal("r: []\n", (await Command.PipeAsync(external)).Output);
    }

    [Theory]
    [InlineData("a b\na c\n")]
    [InlineData("\"a\" -> b;\na --> c\n")]
    [InlineData("sep=;\nChild;Parent;\n;;\na;\nb;\"a\";\n c ; a\n")]
    [InlineData("source\ttarget\tlabel\na\tb\tx, y\na\tc\n")]
    public void AnEdgeListMayComeFromASpreadsheet(string text) =>
        Assert.Equal("a{b,c}", Read("a.csv", Encoding.UTF8.GetBytes(text)));

    [Fact]
    public async Task AZipIsListedFromAFileOrAPipe()
    {
        using (var zip = ZipFile.Open(_scratch["a.zip"], ZipArchiveMode.Create))
        using (var entry = zip.CreateEntry("src/a.cs").Open())
            entry.Write(new byte[2048]);

        Assert.Equal("src\n└╼ [2.0K]  a.cs\n", (await Command.RunAsync(_scratch["a.zip"])).Output);
        Assert.Equal(
            "src\n└╼ [2.0K]  a.cs\n",
            (await Command.PipeAsync(await File.ReadAllBytesAsync(_scratch["a.zip"]))).Output);
    }

    [Theory]
    [InlineData("tree-yaml")]
    [InlineData("tree-toml")]
    public async Task TheSavedFormatGoesThroughYamlAndTomlWhole(string format)
    {
        // Neither language can hold the fixture's broken surrogate.
        var fixture = Path.Combine(Child.Root, "tests/DebugTree.Toolkit.Tests/Saving/version-1.tree");
        var saved = (await File.ReadAllTextAsync(fixture)).Replace("\\ud800", "");

        var there = await Command.PipeAsync(saved, "--to", format);

        Assert.Equal(new Child.Outcome(0, saved, ""), await Command.PipeAsync(there.Output, "--to", "tree"));
    }

    [Theory]
    [InlineData("tree")]
    [InlineData("tree-yaml")]
    [InlineData("tree-toml")]
    public async Task ACallsSourceIsKeptAndListedOnRequest(string format)
    {
        const string Saved = """
            {"format":"debugtree","version":1}
            {"depth":0,"label":"Shop.Pay()","file":"C:\\src\\Shop.cs","line":12}
            """;

        var there = await Command.PipeAsync(Saved, "--to", format);

        Assert.Equal("Shop.Pay()\n", (await Command.PipeAsync(there.Output)).Output);
        Assert.Equal("Shop.Pay() [Shop.cs:12]\n", (await Command.PipeAsync(there.Output, "--source")).Output);
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void AMutatedFileGivesATreeOrAClearError(string name, string text, string _)
    {
        var (random, bytes) = (new Random(text.Length), Encoding.UTF8.GetBytes(text));
        for (var round = 0; round < 300; round++)
        {
            var mutant = bytes.ToList();
            for (var edits = random.Next(1, 4); edits > 0 && mutant.Count > 0; edits--)
            {
                var (at, length) = (random.Next(mutant.Count), random.Next(1, 6));
                var piece = random.Next(3) switch
                {
                    0 => [],
                    1 => [(byte)random.Next(256)],
                    _ => bytes.Skip(random.Next(bytes.Length)).Take(length).ToArray(),
                };
                mutant.RemoveRange(at, Math.Min(random.Next(length), mutant.Count - at));
                mutant.InsertRange(at, piece);
            }

            var error = Record.Exception(() => Read(name, [.. mutant]));
            Assert.True(error is null or Cli.UserError, $"{Encoding.UTF8.GetString([.. mutant])}\n{error}");
        }
    }

    private string Read(string name, byte[] bytes, Encoding encoding = null) =>
        Shape.Of(
            Command.Read(
                _scratch.Write(name, bytes),
                new Cli.ReadOptions { WithProperties = true, Encoding = encoding, Warn = _ => { } }));
}
