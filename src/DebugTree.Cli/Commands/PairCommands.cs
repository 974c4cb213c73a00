using System.CommandLine;

namespace DebugTree.Cli;

/// <summary>The commands that take two inputs.</summary>
internal static class PairCommands
{
    public static IEnumerable<Command> Create()
    {
        var ignore = new Option<string>("--ignore") { HelpName = "PATTERN", Description = "A regular expression for text that may differ, such as ids and dates." };
        yield return TakingTwo(new("diff", "Shows how B differs from A. Timings do not count.") { ignore }, (parsed, first, second) =>
        {
            var diff = new TreeDiff(first, second, parsed.GetValue(ignore) is { } pattern ? Pattern.Compile(pattern) : null);
            Destination.Write(parsed, diff.ToNodes());
            if (diff.ChangeCount == 0)
                return App.Success;

            App.Say($"{diff.ChangeCount} {(diff.ChangeCount == 1 ? "change" : "changes")}. The first: {diff.FirstDivergence}");
            return App.Negative;
        });

        var mode = Choices.OneOf("--mode", "MODE", "What to do with B's nodes, by-label by default", Choices.NamesOf<MergeMode>());
        yield return TakingTwo(new("merge", "Brings B's nodes into A.") { mode }, (parsed, first, second) =>
        {
            // Two single trees with one root are merged below it, whatever the mode.
            var how = Choices.ToEnum<MergeMode>(parsed.GetValue(mode)) ?? MergeMode.ByLabel;
            return Destination.Write(parsed, (first, second) is ([var a], [var b]) && a.Label == b.Label ? [a.Merge(b, how)] : first.Under(null).Merge(second.Under(null), how).Children);
        });
    }

    private static Command TakingTwo(Command command, Func<ParseResult, List<TreeNode>, List<TreeNode>, int> run)
    {
        var (a, b) = (Choices.Path<string>("A", "The first input, or a dash.", ArgumentArity.ExactlyOne), Choices.Path<string>("B", "The second input, or a dash.", ArgumentArity.ExactlyOne));
        command.Add(a);
        command.Add(b);
        command.SetAction(parsed => (parsed.GetRequiredValue(a), parsed.GetRequiredValue(b)) is var (first, second) && (first, second) is not ("-", "-")
            ? run(parsed, [.. Sources.Read(parsed, [first])], [.. Sources.Read(parsed, [second])])
            : throw new UserError("Only one of A and B can be standard input."));
        return command;
    }
}
