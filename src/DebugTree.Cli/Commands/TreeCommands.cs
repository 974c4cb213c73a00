using System.CommandLine;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>The commands that take trees and give trees, so that they pipe into each other.</summary>
internal static class TreeCommands
{
    // Only the end of a long way is shown, since all of each would be quadratic.
    private const int MaxAncestorsShown = 8;

    private delegate IEnumerable<TreeNode> Operation(ParseResult parsed, IEnumerable<TreeNode> roots);

    public static IEnumerable<Command> Create() => [Stats(), Search(), Filter(), Prune(), Map(), Sort(), Profile()];

    private static Command Stats() => Taking(new Command("stats", "Counts nodes, leaves, levels and failures."), static (_, roots) =>
    {
        var totals = new Totals();
        foreach (var root in roots)
            totals.Add(root);
        return totals.Lines().Select(static line => new TreeNode(line));
    });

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

        return Taking(command, Lines, succeeded: () => hasMatched);
    }

    private static TreeNode LineOf(NodePath match)
    {
        var way = match.Ancestors.Take(MaxAncestorsShown).Select(static step => step.Label).ToList();
        if (match.Depth > MaxAncestorsShown)
            way.Add("...");
        way.Reverse();

        var label = way.Count == 0 ? match.Label : $"{NodeText.Way(way)} > {match.Label}";
        return match.Node with { Label = label, Children = [] };
    }

    private static Command Filter()
    {
        var subtrees = new Option<bool>("--subtrees") { Description = "Keep all that is beneath a match too." };
        var command = new Command("filter", "Keeps the matching nodes and their ancestors.") { subtrees };
        var pattern = new Pattern(command);
        return Taking(command, (parsed, roots) =>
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
        return Taking(command, (parsed, roots) =>
        {
            var test = pattern.ToPredicate(parsed);
            return roots.Select(root => root.Prune(test)).OfType<TreeNode>();
        });
    }

    private static Command Map()
    {
        var text = new Argument<string>("TEMPLATE")
        {
            Description = "The new label, with {label} or {}, {meta}, {result}, {level}, {duration}, {children} or a property's {Name}.",
        };
        var command = new Command("map", "Rewrites every label.") { text };
        return Taking(command, (parsed, roots) =>
        {
            var template = new LabelTemplate(parsed.GetRequiredValue(text));
            return parsed.GetValue(Sources.Follow) ? template.ApplyAtOnce(roots) : template.Apply(roots);
        });
    }

    private static Command Sort()
    {
        string[] keys = ["label", "duration", "children", "depth"];
        var by = OptionFactory.OneOf("--by", "KEY", "What to sort by, label by default, and otherwise the largest first", keys);
        var reverse = new Option<bool>("--reverse", "-r") { Description = "The other way round." };
        var command = new Command("sort", "Sorts the top-level nodes, and every node's children.") { by, reverse };
        return Taking(command, (parsed, roots) =>
        {
            Comparison<TreeNode> order = parsed.GetValue(by) switch
            {
                "duration" => static (a, b) => Nullable.Compare(b.Duration, a.Duration),
                "children" => static (a, b) => b.Children.Count.CompareTo(a.Children.Count),
                "depth" => new Heights().TallestFirst,
                _ => static (a, b) => string.CompareOrdinal(a.Label, b.Label),
            };
            return roots.Sort(parsed.GetValue(reverse) ? (a, b) => order(b, a) : order);
        });
    }

    private static Command Profile()
    {
        var by = OptionFactory.OneOf("--by", "KEY", "Which calls to add up, by path by default", OptionFactory.NamesOf<ProfileBy>());
        var command = new Command("profile", "Merges equal calls into their count, total time and self time.") { by };
        return Taking(command, (parsed, roots) =>
        {
            var key = OptionFactory.ToEnum<ProfileBy>(parsed.GetValue(by)) ?? ProfileBy.Path;
            return roots.Profile(key);
        });
    }

    private static Command Taking(Command command, Operation operation, Func<bool>? succeeded = null)
    {
        var files = OptionFactory.Path<string[]>("FILE", "The input. A dash, or nothing, reads standard input.", ArgumentArity.ZeroOrMore);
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
