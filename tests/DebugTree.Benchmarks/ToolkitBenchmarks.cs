using BenchmarkDotNet.Attributes;

namespace DebugTree.Benchmarks;

/// <summary>A user's own tree of 100,000 nodes, each with up to four children. Times are for the whole tree.</summary>
public class ToolkitBenchmarks
{
    private const int Nodes = 100_000;

    private readonly Item _own = Make(0);
    private TreeNode _first;
    private TreeNode _second;

    [GlobalSetup]
    public void Convert()
    {
        _first = Trees.From(_own, item => item.Name, item => item.Children);
        _second = Trees.From(Make(0), item => item.Name.EndsWith("7777", StringComparison.Ordinal) ? "changed" : item.Name, item => item.Children);
    }

    [Benchmark(Baseline = true)]
    public string ConvertAndRender() => new TreeFormat().Render(Trees.From(_own, item => item.Name, item => item.Children));

    [Benchmark]
    public string SpectreConvertAndRender()
    {
        static void Add(Item item, Spectre.Console.IHasTreeNodes parent)
        {
            var node = new Spectre.Console.TreeNode(new Spectre.Console.Text(item.Name));
            parent.Nodes.Add(node);
            item.Children.ForEach(child => Add(child, node));
        }

        var tree = new Spectre.Console.Tree("");
        Add(_own, tree);
        return AlternativeBenchmarks.Render(tree);
    }

    [Benchmark]
    public string Render() => new TreeFormat().Render(_first);

    [Benchmark]
    public string DiffWithTenChanges() => _first.Diff(_second).ToString();

    private static Item Make(int n) => new($"item {n}", [.. Enumerable.Range((4 * n) + 1, 4).Where(child => child < Nodes).Select(Make)]);

    private sealed record Item(string Name, List<Item> Children);
}
