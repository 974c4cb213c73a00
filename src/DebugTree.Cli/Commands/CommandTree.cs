using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace DebugTree.Cli;

/// <summary>All the commands and options.</summary>
internal static class CommandTree
{
    private const string Examples = """
        Examples:
          debugtree why -- dotnet test                       The lines most likely to be at fault
          debugtree show 412                                 One call of the last run, by its id
          debugtree run --failed -- dotnet test              How the failing tests got there
          debugtree search --last 'Parse.*null'              Every such call of the last run
          debugtree app.log                                  One tree for each request
          debugtree shop.log stock.log --level warning       Two services, joined by trace
          docker logs -f shop | debugtree --follow --failed  Failed requests, as they happen
          debugtree app.log -o app.html                      The interactive viewer
          debugtree profile --by method run.tree             Which method took the time
          debugtree diff old.txt new.txt --ignore '\d+'      How two runs differ
          debugtree package.json --layout sideways           Any data, drawn
          debugtree help diff                                One command's options

        Exit status: 0; 1 if diff finds differences or search finds nothing; 2 for an error.
        That of run and why is their command's.
        """;

    /// <param name="withRun">False if "run" on the command line is the name of a file.</param>
    public static Command Create(bool withRun = true)
    {
        const string Inputs = "Logs, recordings, trees, listings or data. A dash, or nothing, reads standard input.";
        var files = OptionFactory.PathArgument<string[]>("FILE", Inputs, ArgumentArity.ZeroOrMore);
        var help = new HelpOption();
        help.Action = new HelpWithExamples((SynchronousCommandLineAction)help.Action!, files);

        // Not a RootCommand, which would take its name from the assembly.
        var root = new Command("debugtree", "Shows logs, data and recorded runs as trees.") { files, help };
        root.Add(new VersionOption());
        root.SetAction(parsed =>
        {
            var paths = Recordings.OrLast(parsed, Wildcards.Expand(parsed.GetValue(files) ?? []), count: 1);
            return Destination.Write(parsed, Sources.Read(parsed, paths, listsAsRun: true));
        });
        foreach (var option in Sources.Options.Concat(RootFilter.Options).Concat(Destination.Options))
        {
            option.Recursive = true;
            root.Add(option);
        }

        if (withRun)
            root.Add(RunCommand.Create());
        root.Add(WhyCommand.Create());
        root.Add(ShowCommandLine.Create());
        root.Add(McpCommand.Create());
        root.Add(CleanCommand.Create());
        foreach (var command in ImportCommands.Create().Concat(TreeCommands.Create()).Concat(TwoInputCommands.Create()))
            root.Add(command);

        var commands = new Command("commands", "Shows this command's own subcommands and options.");
        TreeNode Outline() => Trees.From<Symbol>(root, Describe, static symbol => (symbol as Command)?.Children);
        commands.SetAction(parsed => Destination.Write(parsed, [Outline()]));
        root.Add(commands);
        return root;
    }

    private static string Describe(Symbol symbol) =>
        symbol is Option { HelpName: { } value } ? $"{symbol.Name} {value}" : symbol.Name;

    private sealed class HelpWithExamples(SynchronousCommandLineAction help, Argument files)
        : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            // A subcommand's usage would offer files before its name, where it does not read them.
            files.Hidden = parseResult.CommandResult != parseResult.RootCommandResult;
            help.Invoke(parseResult);
            parseResult.InvocationConfiguration.Output.WriteLine(Examples);
            return App.Success;
        }
    }
}
