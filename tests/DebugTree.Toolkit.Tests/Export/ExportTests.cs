using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Markdig;

namespace DebugTree.Tests;

/// <summary>Each format is read by its real consumer, which must see every label as the text that it is.</summary>
[Collection(nameof(InBrowser))]
public sealed class ExportTests(Browser browser) : IDisposable
{
    internal static readonly string[] Hostile =
    [
        "</script><img src=x onerror=alert(1)>", "a\" ]; b", @"100% $x_1 & \y \N &amp; #35;",
        "`code` **bold** _it_ ~~no~~", "]]> <!-- {{title}}",
        "two\nlines", "bell\a esc\e", "1. [link](http://x.invalid) www.x.invalid", "- # > end",
        "%%{init: {}}%% $$x$$ fa:fa-ban direction LR", "é 日本 😀",
    ];

    private static readonly TreeNode Tree =
        new("root", Hostile.Select((label, i) => new TreeNode(label) { EdgeLabel = i < 3 ? label : null }));
    private static readonly string[] Lines =
        [.. Hostile.SelectMany(label => label.Replace("\a", "\\u0007").Replace("\e", "\\u001b").Split('\n'))];
    private static readonly string[] Drawn = [.. Lines.Concat(Lines.Take(3)).Append("root").Order()];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnSvgIsWellFormedAndNoTwoNodesOverlap(bool sideways)
    {
        Assert.Equal(
            Drawn,
            TextsOf(
                Export(
                    new(ExportKind.Svg)
                    {
                        Sideways = sideways,
                        Shape = AnyShape,
                        Attributes = _ => [new("fill", "\"><")],
                    },
                    Tree)));

        var trees = Samples.RandomTrees(
            (_, pick) => new TreeNode(new string('x', pick % 20) + (pick % 3 == 0 ? "\ny" : "")));
        Samples.ForRandom(trees, 200, tree =>
        {
            var svg = XElement.Parse(Export(new(ExportKind.Svg) { Sideways = sideways }, tree));
            var boxes = svg.Elements().Elements().Select(Box).ToList();
            Assert.Equal(tree.Statistics().Nodes, boxes.Count);
            Assert.All(boxes, box => Assert.True(boxes.Count(box.IntersectsWith) == 1 && Box(svg).Contains(box)));
        });
    }

    [Needs("dot")]
    public async Task GraphvizShowsEveryLabelAsText()
    {
        var dot = Export(new(ExportKind.Dot) { Shape = AnyShape, Attributes = _ => [new("color", "blue")] }, Tree);
        var outcome = await Child.RunAsync(Child.Command("dot", "-Tsvg"), Encoding.UTF8.GetBytes(dot));
        var longLabel = await Child.RunAsync(
            Child.Command("dot", "-Tcanon"),
            Encoding.UTF8.GetBytes(Export(new(ExportKind.Dot), new TreeNode(new string('é', 20_000)))));

        Assert.Equal((0, "", 0), (outcome.ExitCode, outcome.Errors, longLabel.ExitCode));
        Assert.Equal(Drawn, TextsOf(outcome.Output));
        Assert.Contains("stroke=\"blue\"", outcome.Output);
    }

    [Needs("chromium", "mermaid")]
    public async Task MermaidShowsEveryLabelAsText()
    {
        var page = await browser.OpenAsync(_scratch.Write("blank.html", "<meta charset=utf-8><body>"));
        await page.AddScriptTagAsync(new() { Content = await File.ReadAllTextAsync(NeedsAttribute.Find("mermaid")) });
        var diagram = Export(
            new(ExportKind.Mermaid) { Shape = AnyShape, Attributes = _ => [new("stroke", "blue")] },
            Tree with { Children = [.. Tree.Children, Trees.Placeholder] });

        var texts = await page.EvaluateAsync<string[]>(
            """
            async text => {
              document.body.innerHTML = (await mermaid.render("drawing", text)).svg;
              return [...document.querySelectorAll("span.nodeLabel, span.edgeLabel")]
                  .flatMap(label => label.innerText.split("\n"))
                  .filter(line => line.trim());
            }
            """,
            diagram);

        Assert.Equal(Drawn, texts.Order());
        Assert.Empty(browser.Incidents);
    }

    [Needs("chromium", "mermaid")]
    public async Task MermaidTakesEveryAttributeForAStyle()
    {
        var page = await browser.OpenAsync(_scratch.Write("blank.html", "<meta charset=utf-8><body>"));
        await page.AddScriptTagAsync(new() { Content = await File.ReadAllTextAsync(NeedsAttribute.Find("mermaid")) });
        string[] values = [.. Hostile, "red\n  more(added)", "red;more", "red,opacity:0", "click", "default", "1 end"];
        var export = new TreeExport(ExportKind.Mermaid)
        {
            Attributes = node => [new("stroke", values[int.Parse(node.Label, null)]), new("stroke-width", "4px")],
        };

        var widths = await page.EvaluateAsync<string[]>(
            """
            async text => {
              document.body.innerHTML = (await mermaid.render("drawing", text)).svg;
              const styles = [...document.querySelectorAll("g.node > rect")].map(box => getComputedStyle(box));
              return styles.map(style => `${style.strokeWidth} ${style.opacity}`);
            }
            """,
            Export(export, [.. values.Select((_, i) => new TreeNode($"{i}"))]));

        Assert.Equal(values.Select(_ => "4px 1"), widths);
        Assert.Empty(browser.Incidents);
    }

    [Theory]
    [InlineData(ExportKind.Mermaid, "#f9f", "style n0 x:#f9f\n")]
    [InlineData(ExportKind.Mermaid, "5 2.5px", "style n0 x:5 2.5px\n")]
    [InlineData(ExportKind.Latex, "red!20", ", x={red!20}]")]
    [InlineData(ExportKind.Latex, @"\small\bfseries", @", x={\small\bfseries}]")]
    [InlineData(ExportKind.Latex, @"a}] \input%", @", x={a{\char125}{\char93} {\char92}input{\char37}}]")]
    [InlineData(ExportKind.Dot, "a\"]; b \\N", "\"x\"=\"a\\\"]; b \\\\N\"")]
    public void AnAttributesValueIsEscapedWhereItCouldBeCode(ExportKind kind, string value, string expected) =>
        Assert.Contains(expected, Export(new(kind) { Attributes = _ => [new("x", value)] }, new TreeNode("a")));

    [Fact]
    public void PerfettosTruncationLeavesEveryTimeExact()
    {
        long[] ticks = [.. Enumerable.Range(0, 20_000).Select(n => n * 7919L)];
        var nodes = ticks.Select(
            n => new TreeNode("a") { Timestamp = DateTimeOffset.UnixEpoch.AddTicks(n), Duration = new TimeSpan(n) });

        using var trace = JsonDocument.Parse(Export(new(ExportKind.Trace), [.. nodes]));
        var events = trace.RootElement.GetProperty("traceEvents").EnumerateArray().Skip(1);

        Assert.Equal(ticks.Select(n => n * 100), events.Select(e => (long)(e.GetProperty("ts").GetDouble() * 1000)));
        Assert.Equal(ticks.Select(n => n * 100), events.Select(e => (long)(e.GetProperty("dur").GetDouble() * 1000)));
    }

    [Fact]
    public void MarkdownIsANestedListOfPlainText()
    {
        var markdown = Export(
            new(ExportKind.Markdown),
            Tree with { Children = [.. Hostile.Select(label => new TreeNode(label))] });

        var html = XElement.Parse(
            Markdown.ToHtml(
                markdown,
                new MarkdownPipelineBuilder().UseAutoLinks().UseEmphasisExtras().UseMathematics().Build())
                    .Replace("<br>", "\n"));

        Assert.Equal(["li", "ul"], html.Descendants().Select(element => element.Name.LocalName).Distinct());
        Assert.Equal(Lines, html.Element("li").Element("ul").Elements().SelectMany(item => item.Value.Split('\n')));
    }

    [Fact]
    public void LatexHasNoSpecialCharacterOfALabelLeft()
    {
        var latex = Export(new(ExportKind.Latex), new TreeNode(@"100% $x_1 & \y 日"));

        Assert.Contains(
            @"{\mbox{100{\char37}\ {\char36}x{\char95}1\ {\char38}\ {\char92}y\ \treechar{65E5}{日}}};",
            latex);
        Assert.Throws<TreeTooLargeException>(() => Export(new(ExportKind.Latex), Samples.Star));
    }

    [Fact]
    public void SlicesOnOneTraceTrackAlwaysNestAsTheTreeDoes()
    {
        var trees = Samples.RandomTrees(
            (n, pick) =>
                new TreeNode($"{n}")
                {
                    Timestamp = DateTimeOffset.UnixEpoch.AddTicks(10 * (pick % 20)),
                    Duration = TimeSpan.FromTicks(10 * (1 + (pick / 50))),
                });

        Samples.ForRandom(trees, 500, tree =>
        {
            var slices = Events(Export(new(ExportKind.Trace), tree)).ToDictionary(e => e.Name);
            var pairs =
                from a in tree.Walk()
                from b in tree.Walk()
                where a.Label != b.Label
                select (a, b, First: slices[a.Label], Second: slices[b.Label]);
            foreach (var (a, b, first, second) in pairs)
            {
                var overlap = first.Track == second.Track && first.Start < second.End && second.Start < first.End;
                var isInside = first.Start <= second.Start && second.End <= first.End;
                if (overlap)
                    Assert.True(a.Depth > b.Depth || (isInside && b.Ancestors.Any(up => up.Label == a.Label)));
            }
        });
    }

    [Fact]
    public void OnlyOverlappingBranchesGetATrackOfTheirOwnAndAnUntimedTreeGetsNominalTimes()
    {
        static TreeNode At(int start, int length, params TreeNode[] children) =>
            new($"{start}", children)
            {
                Timestamp = DateTimeOffset.UnixEpoch.AddSeconds(start),
                Duration = TimeSpan.FromSeconds(length),
            };

        Assert.Equal(
            [1, 1, 2, 1],
            Events(Export(new(ExportKind.Trace), At(0, 9, At(1, 3), At(2, 3), At(5, 1)))).Select(e => e.Track));
        Assert.Equal(
            [("r", 1, 0, 3), ("a", 1, 1, 2), ("b", 1, 2, 3)],
            Events(Export(new(ExportKind.Trace), Samples.Parse("r{a,b}"))));
    }

    [Theory]
    [InlineData(ExportKind.Html)]
    [InlineData(ExportKind.Svg)]
    [InlineData(ExportKind.Dot)]
    [InlineData(ExportKind.Mermaid)]
    [InlineData(ExportKind.Markdown)]
    [InlineData(ExportKind.Trace)]
    public void AHugeChainGivesLinearOutputAndNoTreeIsNoError(ExportKind format)
    {
        Assert.InRange(Export(new(format), Samples.Chain).Length, Samples.Huge, 400 * Samples.Huge);
        Assert.InRange(Export(new(format)).Length, 0, 80_000);
    }

    private static NodeShape AnyShape(TreeNode node) => (NodeShape)(node.Label.Length % 4);

    private static System.Drawing.Rectangle Box(XElement box) =>
        new(
            (int?)box.Attribute("x") ?? 0,
            (int?)box.Attribute("y") ?? 0,
            (int)box.Attribute("width"),
            (int)box.Attribute("height"));

    private static string Export(TreeExport export, params TreeNode[] nodes)
    {
        var writer = new StringWriter();
        export.Write(writer, nodes);
        return writer.ToString();
    }

    private static IEnumerable<string> TextsOf(string svg) =>
        XElement.Parse(svg).Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value)
            .Order();

    private static List<(string Name, int Track, double Start, double End)> Events(string trace) =>
    [
        .. JsonDocument.Parse(trace).RootElement.GetProperty("traceEvents").EnumerateArray().Skip(1).Select(e =>
            (
                e.GetProperty("name").GetString(),
                e.GetProperty("tid").GetInt32(),
                e.GetProperty("ts").GetDouble(),
                e.GetProperty("ts").GetDouble() + e.GetProperty("dur").GetDouble())),
    ];
}
