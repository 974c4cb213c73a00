using System.CommandLine;
using DebugTree.Analysis;
using static DebugTree.Cli.OptionFactory;

namespace DebugTree.Cli;

/// <summary>The commands that take two inputs.</summary>
internal static class TwoInputCommands
{
    private delegate int Operation(ParseResult parsed, IEnumerable<IWalkable> first, IEnumerable<IWalkable> second);

    public static IEnumerable<Command> Create() => [Diff(), Merge()];

    private static Command Diff()
    {
        var ignore = Text("--ignore", "PATTERN", "A regular expression for text that may differ, such as ids.");
        var paths = Flag("--paths", "Give each change on one line, with its address.");
        var exact = Flag("--exact", "Count hash codes and addresses too, which differ from run to run.");
        var command = new Command("diff", "Shows how B differs from A. Timings do not count.") { ignore, paths, exact };
        return WithTwoInputs(command, (parsed, first, second) =>
        {
            var ignored = parsed.GetValue(ignore) is { } pattern ? Pattern.Compile(pattern) : null;
            using var diff = new DiffReport(first, second, ignored, parsed.GetValue(exact));
            Destination.Write(parsed, parsed.GetValue(paths) ? diff.Lines() : diff.Trees());
            if (diff.Summary is { } summary)
                App.Report(summary);
            return diff.HasChanges ? App.Negative : App.Success;
        });
    }

    private static Command Merge()
    {
        var mode = OneOf("--mode", "MODE", "What to do with B's nodes, by-label by default", NamesOf<MergeMode>());
        var command = new Command("merge", "Brings B's nodes into A.") { mode };
        return WithTwoInputs(command, (parsed, first, second) =>
        {
            var how = ToEnum<MergeMode>(parsed.GetValue(mode) ?? "by-label");
            var firstRoots = WholeTrees.Of(first, TreeCommands.MaxLoadedNodes, "merge");
            var secondRoots = WholeTrees.Of(second, TreeCommands.MaxLoadedNodes, "merge");
            return Destination.Write(parsed, firstRoots.Merge(secondRoots, how));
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
            if (Recordings.OrLast(parsed, Wildcards.Expand(named), count: 2) is not [var firstPath, var secondPath])
                throw new UserError($"{command.Name} needs two inputs, A and B, or --last. See debugtree --help.");
            if (firstPath == "-" && secondPath == "-")
                throw new UserError("Only one of A and B can be standard input.");

            var first = Read(parsed, firstPath, otherPath: secondPath);
            var second = Read(parsed, secondPath, otherPath: firstPath);
            return operation(parsed, first, second);
        });
        return command;
    }

    // A file that a run has saved has only the listed calls, so a recording's further ones would all count as changes.
    private static IEnumerable<IWalkable> Read(ParseResult parsed, string path, string otherPath)
    {
        var isRecordingBesideFile = Directory.Exists(path) && !Directory.Exists(otherPath);
        var areTables = Sources.IsTable(parsed, path) && Sources.IsTable(parsed, otherPath);
        return Sources.Read(
            parsed,
            [path],
            needsProperties: isRecordingBesideFile,
            listsAsRun: isRecordingBesideFile,
            comparesTables: areTables && parsed.CommandResult.Command.Name == "diff");
    }
}
