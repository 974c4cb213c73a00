using System.CommandLine;
using System.Text.RegularExpressions;
using DebugTree.Rendering;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>The commands that take trees and give trees, so that they pipe into each other.</summary>
internal static partial class TreeCommands
{
    public static IEnumerable<Command> Create() => [Stats(), Search(), Filter(), Prune(), Map(), Sort(), Profile()];

    private static Command Stats() => Taking(new("stats", "Counts nodes, leaves, levels and failures."), static (_, roots) =>
    {
        var (trees, nodes, leaves, most, failures, widths) = (0L, 0L, 0L, 0, 0L, new List<long>());
        foreach (var root in roots)
        {
            var tree = root.Statistics();
            (trees, nodes, leaves, most, failures) = (trees + 1, nodes + tree.Nodes, leaves + tree.Leaves, Math.Max(most, tree.MaxChildren), failures + tree.Failures);
            widths.AddRange(new long[Math.Max(0, tree.Levels - widths.Count)]);
            foreach (var level in root.Levels())
                widths[level[0].Depth] += level.Count;
        }

        string[] lines = [$"trees: {trees}", $"nodes: {nodes}", $"leaves: {leaves}", $"levels: {widths.Count}", $"widest level: {widths.DefaultIfEmpty().Max()}", $"most children: {most}", $"failures: {failures}"];
        return lines.Select(static line => new TreeNode(line));
    });

    private static Command Search()
    {
        var command = new Command("search", "Shows each matching node on a line, after its ancestors' labels.");
        var (pattern, matches) = (new Pattern(command), 0L);
        TreeNode Line(NodePath match)
        {
            matches++;

            // Only the end of a long way is shown, since all of each would be quadratic.
            List<string> way = [.. match.Ancestors.Take(8).Select(static step => step.Label).Append(match.Depth > 8 ? "..." : null).OfType<string>().Reverse()];
            return match.Node with { Label = way.Count == 0 ? match.Label : $"{NodeText.Way(way)} > {match.Label}", Children = [] };
        }

        IEnumerable<TreeNode> Lines(ParseResult parsed, IEnumerable<TreeNode> roots)
        {
            var test = pattern.ToPredicate(parsed);
            return roots.SelectMany(root => root.Find(test)).Select(Line);
        }

        return Taking(command, Lines, () => matches > 0);
    }

    private static Command Filter()
    {
        var subtrees = new Option<bool>("--subtrees") { Description = "Keep all that is beneath a match too." };
        var command = new Command("filter", "Keeps the matching nodes and their ancestors.") { subtrees };
        var pattern = new Pattern(command);
        return Taking(command, (parsed, roots) =>
        {
            var (test, keepDescendants) = (pattern.ToPredicate(parsed), parsed.GetValue(subtrees));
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
        var template = new Argument<string>("TEMPLATE") { Description = "The new label, with {label} or {}, {meta}, {result}, {level}, {duration}, {children} or a property's {Name}." };
        return Taking(new("map", "Rewrites every label.") { template }, (parsed, roots) =>
        {
            var text = parsed.GetRequiredValue(template);
            return roots.Select(root => root.Map(node => node with { Label = Hole().Replace(text, hole => hole.Groups[1].Success ? $"{Value(node, hole.Groups[1].Value)}" : hole.Value[..1]) }));
        });
    }

    private static Command Sort()
    {
        var by = Choices.OneOf("--by", "KEY", "What to sort by, label by default, and otherwise the largest first", ["label", "duration", "children"]);
        var reverse = new Option<bool>("--reverse", "-r") { Description = "The other way round." };
        return Taking(new("sort", "Sorts the top-level nodes, and every node's children.") { by, reverse }, (parsed, roots) =>
        {
            Comparison<TreeNode> order = parsed.GetValue(by) switch
            {
                "duration" => static (a, b) => Nullable.Compare(b.Duration, a.Duration),
                "children" => static (a, b) => b.Children.Count.CompareTo(a.Children.Count),
                _ => static (a, b) => string.CompareOrdinal(a.Label, b.Label),
            };
            return roots.Under(null).Sort(parsed.GetValue(reverse) ? (a, b) => order(b, a) : order).Children;
        });
    }

    private static Command Profile()
    {
        var by = Choices.OneOf("--by", "KEY", "Which calls to add up, by path by default", Choices.NamesOf<ProfileBy>());
        return Taking(
            new("profile", "Merges equal calls into their count, total time and self time.") { by },
            (parsed, roots) => roots.Under(null).Profile(Choices.ToEnum<ProfileBy>(parsed.GetValue(by)) ?? ProfileBy.Path).Children);
    }

    private static Command Taking(Command command, Func<ParseResult, IEnumerable<TreeNode>, IEnumerable<TreeNode>> operation, Func<bool>? succeeded = null)
    {
        var files = Choices.Path<string[]>("FILE", "The input. A dash, or nothing, reads standard input.", ArgumentArity.ZeroOrMore);
        command.Add(files);
        command.SetAction(parsed =>
        {
            Destination.Write(parsed, operation(parsed, Sources.Read(parsed, parsed.GetValue(files) ?? [], needsProperties: command.Name == "map")));
            return succeeded?.Invoke() == false ? App.Negative : App.Success;
        });
        return command;
    }

    private static object? Value(TreeNode node, string name) => name switch
    {
        "" or "label" => node.Label,
        "meta" => node.Meta,
        "result" => node.Result,
        "level" => node.Level,
        "duration" => node.Duration is { } duration ? Durations.ToText(duration, ascii: false) : null,
        "children" => node.Children.Count,
        _ => node.Properties.FirstOrDefault(property => property.Key == name).Value,
    };

    [GeneratedRegex(@"\{\{|\}\}|\{([\w.]*)\}")]
    private static partial Regex Hole();
}
