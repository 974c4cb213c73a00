using System.CommandLine;
using DebugTree.Analysis;
using static DebugTree.Cli.OptionFactory;

namespace DebugTree.Cli;

/// <summary>The commands that take trees and give trees, so that they pipe into each other.</summary>
internal static class TreeCommands
{
    /// <summary>The most nodes that sort and merge take from one input, and map from one tree.</summary>
    public const int MaxLoadedNodes = 5_000_000;

    private delegate IEnumerable<IWalkable> Operation(ParseResult parsed, IEnumerable<IWalkable> trees);

    public static IEnumerable<Command> Create() => [Stats(), Search(), Filter(), Prune(), Map(), Sort(), Profile()];

    private static Command Stats() =>
        WithInputFiles(new Command("stats", "Counts nodes, leaves, levels and failures."),
            static (_, trees) => InMemoryTree.Each(StatsReport.Of(trees)));

    private static Command Search()
    {
        var command = new Command("search", "Shows each matching node on a line, after its ancestors' names.");
        var pattern = new Pattern(command);
        TreeSearch? search = null;

        IEnumerable<IWalkable> Lines(ParseResult parsed, IEnumerable<IWalkable> trees)
        {
            search = new TreeSearch(pattern.ToMatcher(parsed));
            return InMemoryTree.Each(search.In(trees));
        }

        return WithInputFiles(command, Lines, succeeded: () => search!.HasMatched);
    }

    private static Command Filter()
    {
        var subtrees = Flag("--subtrees", "Keep all that is beneath a match too.");
        var command = new Command("filter", "Keeps the matching nodes and their ancestors.") { subtrees };
        var pattern = new Pattern(command);
        return WithInputFiles(command, (parsed, trees) =>
        {
            var matcher = pattern.ToMatcher(parsed);
            var keepDescendants = parsed.GetValue(subtrees);
            return trees.Select(tree => tree.Filter(matcher.IsMatch, keepDescendants)).OfType<IWalkable>();
        });
    }

    private static Command Prune()
    {
        var command = new Command("prune", "Removes the matching nodes, with all that is beneath them.");
        var pattern = new Pattern(command);
        return WithInputFiles(command, (parsed, trees) =>
        {
            var matcher = pattern.ToMatcher(parsed);
            return trees.Select(tree => tree.Prune(matcher.IsMatch)).OfType<IWalkable>();
        });
    }

    private static Command Map()
    {
        var text = new Argument<string>("TEMPLATE")
        {
            Description = "The new label, with {label} or {}, {meta}, {result}, {level}, {duration}, {children} or a "
                + "property's {Name}.",
        };
        var command = new Command("map", "Rewrites every label.") { text };
        return WithInputFiles(command, (parsed, trees) =>
        {
            var template = new LabelTemplate(parsed.GetRequiredValue(text));
            var roots = trees.SelectMany(static tree => WholeTrees.Of([tree], MaxLoadedNodes, "map"));
            var mapped = parsed.GetValue(Sources.Follow) ? template.ApplyAtOnce(roots) : template.Apply(roots);
            return InMemoryTree.Each(mapped);
        });
    }

    private static Command Sort()
    {
        string[] keys = ["label", "duration", "children", "depth"];
        var by = OneOf("--by", "KEY", "What to sort by, label by default, and otherwise the largest first", keys);
        var reverse = Flag("--reverse", "The other way round.", "-r");
        var command = new Command("sort", "Sorts the top-level nodes, and every node's children.") { by, reverse };
        return WithInputFiles(command, (parsed, trees) =>
        {
            Comparison<TreeNode> order = parsed.GetValue(by) switch
            {
                "duration" => static (a, b) => Nullable.Compare(b.Duration, a.Duration),
                "children" => static (a, b) => b.Children.Count.CompareTo(a.Children.Count),
                "depth" => new SubtreeHeights().TallestFirst,
                _ => static (a, b) => string.CompareOrdinal(a.Label, b.Label),
            };
            var roots = WholeTrees.Of(trees, MaxLoadedNodes, "sort").AsEnumerable();
            return InMemoryTree.Each(roots.Sort(parsed.GetValue(reverse) ? (a, b) => order(b, a) : order));
        });
    }

    private static Command Profile()
    {
        var by = OneOf("--by", "KEY", "Which calls to add up, by path by default", NamesOf<ProfileBy>());
        var command = new Command("profile", "Merges equal calls into their count, total time and self time.") { by };
        return WithInputFiles(command, (parsed, trees) =>
        {
            var report = new ProfileReport(ToEnum<ProfileBy>(parsed.GetValue(by) ?? "path"), App.Report);
            return InMemoryTree.Each(report.Of(trees));
        });
    }

    private static Command WithInputFiles(Command command, Operation operation, Func<bool>? succeeded = null)
    {
        var files = PathArgument<string[]>("FILE", "A dash, or none, reads standard input.", ArgumentArity.ZeroOrMore);
        command.Add(files);
        command.SetAction(parsed =>
        {
            var paths = Recordings.OrLast(parsed, parsed.GetValue(files) ?? [], count: 1);
            var trees = Sources.Read(parsed, paths, needsProperties: command.Name == "map");
            Destination.Write(parsed, operation(parsed, trees));
            return succeeded?.Invoke() == false ? App.Negative : App.Success;
        });
        return command;
    }
}
