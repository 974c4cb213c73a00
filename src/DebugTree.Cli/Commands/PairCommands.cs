using System.CommandLine;

namespace DebugTree.Cli;

/// <summary>The commands that take two inputs.</summary>
internal static class PairCommands
{
    private delegate int Operation(ParseResult parsed, List<TreeNode> first, List<TreeNode> second);

    public static IEnumerable<Command> Create() => [Diff(), Merge()];

    private static Command Diff()
    {
        var ignore = new Option<string>("--ignore")
        {
            HelpName = "PATTERN",
            Description = "A regular expression for text that may differ, such as ids and dates.",
        };
        var paths = new Option<bool>("--paths") { Description = "Give each change on one line, with its address." };
        var command = new Command("diff", "Shows how B differs from A. Timings do not count.") { ignore, paths };
        return TakingTwo(command, (parsed, first, second) =>
        {
            var ignored = parsed.GetValue(ignore) is { } pattern ? Pattern.Compile(pattern) : null;
            var diff = new TreeDiff(first, second, ignored);
            Destination.Write(parsed, parsed.GetValue(paths) ? LinesOf(diff) : diff.ToNodes());
            if (diff.ChangeCount == 0)
                return App.Success;

            App.Report($"{diff.ChangeCount} {(diff.ChangeCount == 1 ? "change" : "changes")}. The first: {diff.FirstDivergence}");
            return App.Negative;
        });
    }

    private static IEnumerable<TreeNode> LinesOf(TreeDiff diff) => diff.Changes.Select(static change => new TreeNode(change.ToString()));

    private static Command Merge()
    {
        var mode = OptionFactory.OneOf("--mode", "MODE", "What to do with B's nodes, by-label by default", OptionFactory.NamesOf<MergeMode>());
        var command = new Command("merge", "Brings B's nodes into A.") { mode };
        return TakingTwo(command, (parsed, first, second) =>
        {
            var how = OptionFactory.ToEnum<MergeMode>(parsed.GetValue(mode)) ?? MergeMode.ByLabel;
            return Destination.Write(parsed, first.Merge(second, how));
        });
    }

    private static Command TakingTwo(Command command, Operation operation)
    {
        var a = OptionFactory.Path<string>("A", "The first input, or a dash.", ArgumentArity.ExactlyOne);
        var b = OptionFactory.Path<string>("B", "The second input, or a dash.", ArgumentArity.ExactlyOne);
        command.Add(a);
        command.Add(b);
        command.SetAction(parsed =>
        {
            var firstPath = parsed.GetRequiredValue(a);
            var secondPath = parsed.GetRequiredValue(b);
            if (firstPath == "-" && secondPath == "-")
                throw new UserError("Only one of A and B can be standard input.");

            var first = Sources.Read(parsed, [firstPath]);
            var second = Sources.Read(parsed, [secondPath]);
            return operation(parsed, [.. first], [.. second]);
        });
        return command;
    }
}
