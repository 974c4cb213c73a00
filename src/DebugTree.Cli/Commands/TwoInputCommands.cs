using System.CommandLine;
using DebugTree.Analysis;
using static DebugTree.Cli.OptionFactory;

namespace DebugTree.Cli;

/// <summary>The commands that take two inputs.</summary>
internal static class TwoInputCommands
{
    private delegate int Operation(ParseResult parsed, List<TreeNode> first, List<TreeNode> second);

    public static IEnumerable<Command> Create() => [Diff(), Merge()];

    private static Command Diff()
    {
        var ignore = Text("--ignore", "PATTERN", "A regular expression for text that may differ, such as ids.");
        var paths = Flag("--paths", "Give each change on one line, with its address.");
        var command = new Command("diff", "Shows how B differs from A. Timings do not count.") { ignore, paths };
        return WithTwoInputs(command, (parsed, first, second) =>
        {
            var ignored = parsed.GetValue(ignore) is { } pattern ? Pattern.Compile(pattern) : null;
            var diff = first.Diff(second, ignored);
            Destination.Write(parsed, parsed.GetValue(paths) ? LinesOf(diff) : diff.ToNodes());
            if (diff.ChangeCount == 0)
                return App.Success;

            var changes = diff.ChangeCount == 1 ? "1 change" : $"{diff.ChangeCount} changes";
            App.Report($"{changes}. The first: {diff.FirstDivergence}");
            return App.Negative;
        });
    }

    private static IEnumerable<TreeNode> LinesOf(TreeDiff diff) =>
        diff.Changes.Select(static change => new TreeNode(change.ToString()));

    private static Command Merge()
    {
        var mode = OneOf("--mode", "MODE", "What to do with B's nodes, by-label by default", NamesOf<MergeMode>());
        var command = new Command("merge", "Brings B's nodes into A.") { mode };
        return WithTwoInputs(command, (parsed, first, second) =>
        {
            var how = ToEnum<MergeMode>(parsed.GetValue(mode) ?? "by-label");
            return Destination.Write(parsed, first.Merge(second, how));
        });
    }

    private static Command WithTwoInputs(Command command, Operation operation)
    {
        var a = PathArgument<string>("A", "The first input, or a dash.", ArgumentArity.ZeroOrOne);
        var b = PathArgument<string>("B", "The second input, or a dash.", ArgumentArity.ZeroOrOne);
        command.Add(a);
        command.Add(b);
        command.SetAction(parsed =>
        {
            string[] named = [.. new[] { parsed.GetValue(a), parsed.GetValue(b) }.OfType<string>()];
            if (Recordings.OrLast(parsed, named, count: 2) is not [var firstPath, var secondPath])
                throw new UserError($"{command.Name} needs two inputs, A and B, or --last. See debugtree --help.");
            if (firstPath == "-" && secondPath == "-")
                throw new UserError("Only one of A and B can be standard input.");

            var first = Sources.Read(parsed, [firstPath]);
            var second = Sources.Read(parsed, [secondPath]);
            return operation(parsed, [.. first.Select(WholeTrees.Of)], [.. second.Select(WholeTrees.Of)]);
        });
        return command;
    }
}
