using System.CommandLine;
using DebugTree.Toolkit;
using static DebugTree.Cli.OptionFactory;

namespace DebugTree.Cli;

/// <summary>The commands that take trees and give trees, so that they pipe into each other.</summary>
internal static class TreeCommands
{
    // Search shows only the nearest ancestors. Showing all of them would make its output quadratic.
    private const int MaxAncestorsShown = 8;

    private delegate IEnumerable<TreeNode> Operation(ParseResult parsed, IEnumerable<TreeNode> roots);

    public static IEnumerable<Command> Create() => [Stats(), Search(), Filter(), Prune(), Map(), Sort(), Profile()];

    private static Command Stats() =>
        WithInputFiles(new Command("stats", "Counts nodes, leaves, levels and failures."),
            static (_, roots) => StatsReport.Of(roots));

    private static Command Search()
    {
        var command = new Command("search", "Shows each matching node on a line, after its ancestors' labels.");
        var pattern = new Pattern(command);
        var hasMatched = false;

        IEnumerable<TreeNode> Lines(ParseResult parsed, IEnumerable<TreeNode> roots)
        {
            var test = pattern.ToPredicate(parsed);
            return roots.SelectMany(root => root.Find(test)).Select(match =>
            {
                hasMatched = true;
                return LineOf(match);
            });
        }

        return WithInputFiles(command, Lines, succeeded: () => hasMatched);
    }

    private static TreeNode LineOf(NodePath match)
    {
        var ancestors = match.Ancestors.Take(MaxAncestorsShown).Select(static step => step.Label).ToList();
        if (match.Depth > MaxAncestorsShown)
            ancestors.Add("...");
        ancestors.Reverse();

        var label = ancestors.Count == 0 ? match.Label : $"{NodeText.JoinPath(ancestors)} > {match.Label}";
        return match.Node with { Label = label, Children = [] };
    }

    private static Command Filter()
    {
        var subtrees = Flag("--subtrees", "Keep all that is beneath a match too.");
        var command = new Command("filter", "Keeps the matching nodes and their ancestors.") { subtrees };
        var pattern = new Pattern(command);
        return WithInputFiles(command, (parsed, roots) =>
        {
            var test = pattern.ToPredicate(parsed);
            var keepDescendants = parsed.GetValue(subtrees);
            return roots.Select(root => root.Filter(test, keepDescendants)).OfType<TreeNode>();
        });
    }

    private static Command Prune()
    {
        var command = new Command("prune", "Removes the matching nodes, with all that is beneath them.");
        var pattern = new Pattern(command);
        return WithInputFiles(command, (parsed, roots) =>
        {
            var test = pattern.ToPredicate(parsed);
            return roots.Select(root => root.Prune(test)).OfType<TreeNode>();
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
        return WithInputFiles(command, (parsed, roots) =>
        {
            var template = new LabelTemplate(parsed.GetRequiredValue(text));
            return parsed.GetValue(Sources.Follow) ? template.ApplyAtOnce(roots) : template.Apply(roots);
        });
    }

    private static Command Sort()
    {
        string[] keys = ["label", "duration", "children", "depth"];
        var by = OneOf("--by", "KEY", "What to sort by, label by default, and otherwise the largest first", keys);
        var reverse = Flag("--reverse", "The other way round.", "-r");
        var command = new Command("sort", "Sorts the top-level nodes, and every node's children.") { by, reverse };
        return WithInputFiles(command, (parsed, roots) =>
        {
            Comparison<TreeNode> order = parsed.GetValue(by) switch
            {
                "duration" => static (a, b) => Nullable.Compare(b.Duration, a.Duration),
                "children" => static (a, b) => b.Children.Count.CompareTo(a.Children.Count),
                "depth" => new SubtreeHeights().TallestFirst,
                _ => static (a, b) => string.CompareOrdinal(a.Label, b.Label),
            };
            return roots.Sort(parsed.GetValue(reverse) ? (a, b) => order(b, a) : order);
        });
    }

    private static Command Profile()
    {
        var by = OneOf("--by", "KEY", "Which calls to add up, by path by default", NamesOf<ProfileBy>());
        var command = new Command("profile", "Merges equal calls into their count, total time and self time.") { by };
        return WithInputFiles(command, (parsed, roots) =>
            roots.Profile(ToEnum<ProfileBy>(parsed.GetValue(by) ?? "path")));
    }

    private static Command WithInputFiles(Command command, Operation operation, Func<bool>? succeeded = null)
    {
        var files = PathArgument<string[]>("FILE", "A dash, or none, reads standard input.", ArgumentArity.ZeroOrMore);
        command.Add(files);
        command.SetAction(parsed =>
        {
            var roots = Sources.Read(parsed, parsed.GetValue(files) ?? [], needsProperties: command.Name == "map");
            Destination.Write(parsed, operation(parsed, roots));
            return succeeded?.Invoke() == false ? App.Negative : App.Success;
        });
        return command;
    }
}
