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
        var files = AddFiles(command);
        command.Add(AnswerOutput.Json);
        command.SetAction(parsed =>
        {
            var isJson = parsed.GetValue(AnswerOutput.Json);
            if (isJson && Destination.PathOf(parsed) is not (null or "-"))
                throw new UserError("search --json writes to standard output, and does not go with -o.");

            var search = new TreeSearch(pattern.ToMatcher(parsed));
            var hits = search.In(ReadFiles(parsed, files));
            if (isJson)
                AnswerOutput.Print(JsonLines(hits));
            else
                Destination.Write(parsed, hits.Select(static hit => hit.ToLine()));
            return search.HasMatched ? App.Success : App.Negative;
        });
        return command;
    }

    // One document, which is written as it is found.
    private static IEnumerable<string> JsonLines(IEnumerable<SearchHit> hits)
    {
        var line = "{\"matches\":[";
        foreach (var (index, hit) in hits.Index())
        {
            yield return index == 0 ? line : line + ",";
            line = hit.ToJson();
        }

        yield return line + "]}";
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

    private static Command WithInputFiles(Command command, Operation operation)
    {
        var files = AddFiles(command);
        command.SetAction(parsed => Destination.Write(parsed, operation(parsed, ReadFiles(parsed, files))));
        return command;
    }

    private static Argument<string[]> AddFiles(Command command)
    {
        var files = PathArgument<string[]>("FILE", "A dash, or none, reads standard input.", ArgumentArity.ZeroOrMore);
        command.Add(files);
        return files;
    }

    private static IEnumerable<IWalkable> ReadFiles(ParseResult parsed, Argument<string[]> files)
    {
        var paths = Recordings.OrLast(parsed, Wildcards.Expand(parsed.GetValue(files) ?? []), count: 1);
        return Sources.Read(parsed, paths, needsProperties: parsed.CommandResult.Command.Name == "map");
    }
}
